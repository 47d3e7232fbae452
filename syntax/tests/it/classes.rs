//! The metrics of Chidamber and Kemerer, and the access of methods.

use sylva_syntax::{Detail, LinkedClass};

use crate::project::Project;

fn measure<T>(source: &str, metric: fn(&LinkedClass) -> T) -> Vec<T> {
    Project::new(source, Detail::Full).link().classes().iter().map(metric).collect()
}

#[test]
fn depth_is_the_longest_chain_and_unknown_in_a_cycle() {
    let source = "
        --- a.py
        class Root: pass
        class Foreign(Exception): pass
        class Middle(Foreign): pass
        class Leaf(Root, Middle): pass
        class Hen(Egg): pass
        class Egg(Hen): pass
    ";
    assert_eq!(
        measure(source, |class| class.depth),
        [Some(0), Some(1), Some(2), Some(3), None, None]
    );
}

/// Of four methods, only `a` and `b` share a field: 5 pairs less 1. `c` has a local of that name and
/// takes it from another object, and `d` calls `a` and one function from outside.
#[test]
fn cohesion_and_response_are_the_same_in_every_language() {
    let source = "
        --- A.java
        class A { int x, y;
          int a() { return x; }
          void b() { this.x = 1; }
          int c(int x, A o) { return x + o.x + y; }
          void d() { a(); log(); log(); } }
        --- a.cs
        class A { int x, y;
          int a() { return x; }
          void b() { this.x = 1; }
          int c(int x, A o) { return x + o.x + y; }
          void d() { a(); log(); log(); } }
        --- a.cpp
        class A { int *x; int y;
          int a() { return *x; }
          void b();
          int c(int x, A o) { return x + *o.x + y; }
          void d() { a(); log(); log(); } };
        void A::b() { this->x = 0; }
        --- a.py
        class A:
            def a(self): return self.x
            def b(self):
                def inner(): self.x = 1
                inner()
            def c(self, x, o): return x + o.x + self.y
            def d(self): self.a(); log(); log()
        --- a.ts
        class A {
          a() { return this.x; }
          b() { this.x = 1; }
          c(x, o) { return x + o.x + this.y; }
          d() { this.a(); log(); log(); } }
        --- a.rs
        struct A { x: i32, y: i32 }
        impl A {
          fn a(&self) -> i32 { self.x }
          fn b(&self) { assert!(self.x > 1) }
          fn c(&self, x: i32, o: A) -> i32 { x + o.x + self.y }
          fn d(&self) { self.a(); log(); log(); } }
        --- a.go
        package a
        type A struct{ x, y int }
        func (p A) a() int { return p.x }
        func (q *A) b() { q.x = 1 }
        func (o A) c(x int, p A) int { return x + p.x + o.y }
        func (p A) d() { p.a(); log(); log() }
        --- a.php
        <?php class A {
          function a() { return $this->x; }
          function b() { $this->x = 1; }
          function c($x, $o) { return $x + $o->x + $this->y; }
          function d() { $this->a(); log(); log(); } }
        --- a.rb
        class A
          def a = @x
          def b = (@x = 1)
          def c(x) = x + @y
          def d = a() + log() + log()
        end
    ";
    assert_eq!(
        measure(source, |class| (class.lack_of_cohesion, class.response)),
        [(Some(4), 5); 9]
    );
}

#[test]
fn cohesion_is_zero_without_fields_and_unknown_where_fields_are_not_followed() {
    let source = "
        --- A.java
        class A { void a() {} void b() {} }
        --- B.kt
        class B { fun a() = 1 }
    ";
    assert_eq!(measure(source, |class| class.lack_of_cohesion), [Some(0), None]);
}

/// Each method is named for its access.
#[test]
fn a_method_has_the_access_that_its_language_gives_it() {
    let source = "
        --- A.java
        class A { public void Public() {} protected void Protected() {} void Internal() {} private void Private() {} }
        --- a.cs
        class A { public void Public() {} protected internal void Protected() {} internal void Internal() {} void Private() {} }
        --- a.cpp
        class A { void Private() {} protected: void Protected(); public: void Public(); };
        void A::Protected() {}
        void A::Public() {}
        void None() {}
        --- a.ts
        class A { Public() {} protected Protected() {} private Private() {} }
        --- a.php
        <?php class A { function APublic() {} protected function AProtected() {} }
        --- B.kt
        class B {
          internal fun Internal() = 1
          protected fun Protected() = 1
        }
        --- C.scala
        class C { protected def Protected() = 1; def Public() = 1 }
        --- a.swift
        class A { func Internal() {}
          private func Private() {} }
        --- a.rb
        class A
          def Public() = 1
          protected
          def Protected() = 1
        end
        --- a.rs
        struct A; impl A { pub fn Public() {} fn Private() {} }
        --- a.go
        package a
        type A struct{}
        func (A) Public() {}
        func (A) anInternal() {}
        func None() {}
    ";
    let project = Project::new(source, Detail::Full);
    let program = project.link();
    let functions = program.functions();
    assert_eq!(functions.len(), 30);
    for function in functions {
        let (name, access) =
            (function.definition.name, function.access.map_or("none", |access| access.name()));
        assert!(
            name.to_lowercase().ends_with(access),
            "{} {name}: {access}",
            project.path(function.file)
        );
    }
}
