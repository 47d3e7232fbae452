use sylva_syntax::Detail;

use crate::project::{Project, calls};

#[test]
fn calls_follow_aliases_and_re_exports() {
    let found = calls(
        r#"
        --- kiln/__init__.py
        from .oven import heat as warm
        --- kiln/oven.py
        def heat(): pass
        def cool(): pass
        --- a.py
        import kiln.oven as ov
        from kiln import warm
        from outside import cool
        def one(): warm()
        def two(): ov.cool()
        def three(): cool()
        --- ui/index.js
        export { default as Dial } from './knob'
        --- ui/knob.jsx
        export default function Knob() {}
        export function b() {}
        --- page.jsx
        import * as ui from './ui'
        const { Dial: D } = require('./ui')
        function Page() { return <ui.Dial><b /></ui.Dial> }
        function Other() { return <D /> }
        --- src/lib.rs
        mod fire;
        use fire::start as go;
        fn run() { go(); fire::Pot::new(); }
        --- src/fire.rs
        pub fn start() {}
        impl Pot { fn new() {} }
        pub struct Pot;
    "#,
    );
    assert_eq!(
        found,
        ["Other > Knob", "Page > Knob", "one > heat", "run > Pot.new", "run > start", "two > cool"]
    );
}

#[test]
fn a_parameter_or_local_hides_a_function() {
    let found = calls(
        "
        --- a.py
        def glaze(): pass
        def by_parameter(glaze):
            def inner(): glaze()
        def by_local():
            glaze = pick()
            glaze()
        --- a.ts
        function glaze() {}
        function byPattern({ glaze }) { glaze() }
        function outer() { const glaze = () => 1; const sibling = () => glaze() }
        --- a.go
        package a
        func fire() {}
        func before() { fire := fire() }
        func after() { fire := pick(); fire() }
        --- a.c
        void burn(void) {}
        void by_pointer(void (*burn)(void)) { burn(); }
    ",
    );
    assert_eq!(found, ["before > fire", "sibling > glaze"]);
}

#[test]
fn a_method_finds_those_of_its_other_parts_and_parents() {
    let found = calls("
        --- Shelf.cs
        partial class Shelf { void Stock() { Query(); base.Load(); } }
        --- Shelf.Query.cs
        partial class Shelf : Base { void Query() {} }
        class Base { void Load() {} void Query() {} }
        --- a.go
        package a
        type Pot struct{}
        func (p Pot) fill() { p.drain() }
        func (p Pot) drain() {}
        --- a.php
        <?php class Jar { function a() { $this->b(); } function b() { self::c(); } static function c() {} }
        --- a.rb
        class Lid
          def a(c) = b + c
          def b = 1
          def c = 1
        end
        --- a.lua
        local b = require('b')
        function M.one() b.two() end
        --- b.lua
        function M.two() end
    ");
    let expected = [
        "Jar.a > Jar.b",
        "Jar.b > Jar.c",
        "Lid.a > Lid.b",
        "Pot.fill > Pot.drain",
        "Shelf.Stock > Base.Load",
        "Shelf.Stock > Shelf.Query",
        "one > two",
    ];
    assert_eq!(found, expected);
}

#[test]
fn a_parent_is_found_through_an_alias_and_never_for_an_outside_namesake() {
    let source = "
        --- base.py
        class Model: pass
        --- a.py
        from base import Model as Ours
        from django.db import models
        class Pot(Ours): pass
        --- b.py
        import base
        from django.db import models
        class Jar(models.Model): pass
    ";
    let project = Project::new(source, Detail::Outline);
    let found = project
        .list(|file| file.inherits.iter().map(|&other| project.path(other).into()).collect());
    assert_eq!(found, ["a.py: base.py"]);
}
