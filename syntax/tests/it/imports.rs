use crate::project::imports;

#[test]
fn typescript_follows_tsconfig_and_marks_types() {
    let found = imports(
        r#"
        --- tsconfig.base.json
        { "compilerOptions": { "paths": { "@core/*": ["./core/*"] } } } // note
        --- app/tsconfig.json
        { "extends": ["@outside/strict", "../tsconfig.base.json"] }
        --- app/page.mts
        import { log } from '@core/index'
        import type { Id } from './id.mjs'
        import { gone } from '@core/gone'
        import 'react'
        const lazy = () => import(`./logo.svg?raw`)
        --- app/id.mts
        export type Id = string
        --- app/logo.svg
        --- core/index.ts
        export * from './log'
        export * from './other'
        --- core/log.ts
        export const log = 1
        --- core/other.ts
        --- react.ts
    "#,
    );
    let page = "app/page.mts: ?app/id.mts app/logo.svg core/index.ts ~core/log.ts !@core/gone";
    assert_eq!(found, [page, "core/index.ts: core/log.ts core/other.ts"]);
}

#[test]
fn a_workspace_package_leads_to_its_sources_and_a_namesake_outside_it_does_not() {
    let found = imports(
        r#"
        --- package.json
        {}
        --- pnpm-workspace.yaml
        packages:
          - 'libs/*'
        --- libs/ui/package.json
        { "name": "@shop/ui", "exports": { ".": "./dist/esm/main.js", "./*": "./dist/parts/*.js" } }
        --- libs/ui/src/main.ts
        --- libs/ui/src/parts/knob.tsx
        --- libs/old/package.json
        { "name": "old", "main": "lib/start.js" }
        --- libs/old/src/start.js
        --- fixtures/react/package.json
        { "name": "react" }
        --- fixtures/react/index.js
        --- site/package.json
        { "dependencies": { "old": "1.0.0" } }
        --- site/page.js
        import 'old'
        --- web/Cart.vue
        <script>
        import a from '@shop/ui'; import b from '@shop/ui/knob'; import c from 'react'; require('old')
        </script>
    "#,
    );
    assert_eq!(
        found,
        ["web/Cart.vue: libs/ui/src/main.ts libs/ui/src/parts/knob.tsx libs/old/src/start.js"]
    );
}

#[test]
fn types_come_from_the_declarations_and_values_from_the_code() {
    let found = imports(
        "
        --- a.ts
        import type { A } from './lib'
        --- b.js
        require('./lib')
        --- lib.js
        --- lib.d.ts
    ",
    );
    assert_eq!(found, ["a.ts: ?lib.d.ts", "b.js: lib.js"]);
}

#[test]
fn go_finds_the_used_files_through_its_modules() {
    let found = imports(
        r#"
        --- api/go.mod
        module example.com/kiln/v2
        require (
            example.com/kiln/v2/extra v1.0.0
        )
        --- api/admin.go
        package kiln
        type Server struct{}
        var name = 1
        --- api/modules.go
        package kiln
        import "net/http"
        const Max = 1
        func run(name int, s http.Server) { print(name) }
        --- api/modules_test.go
        package kiln
        func Helper() { run(name) }
        --- api/glaze/glaze.go
        package glaze
        import (
            "example.com/kiln/v2"
            "example.com/kiln/v2/extra/a"
            "example.com/kiln/v2/gone"
        )
        var limit = kiln.Max
    "#,
    );
    let glaze = "api/glaze/glaze.go: api/modules.go !example.com/kiln/v2/gone";
    assert_eq!(found, ["api/modules_test.go: api/admin.go api/modules.go", glaze]);
}

#[test]
fn python_sees_its_own_roots_but_no_namesake_of_an_outside_package() {
    let found = imports(
        r#"
        --- lib/pyproject.toml
        tool.setuptools.packages.find.where = ["code"]
        --- lib/code/kiln/__init__.py
        from .oven import heat
        --- lib/code/kiln/oven.py
        import logging, requests
        from typing import TYPE_CHECKING
        if TYPE_CHECKING:
            from kiln import pots
        from .gone import a
        def heat(): pass
        --- lib/code/kiln/pots.py
        --- logging/__init__.py
        --- tests/stubs/requests/__init__.py
        --- tools/run
        #!/usr/bin/env python3
        from kiln import heat
    "#,
    );
    let expected = [
        "lib/code/kiln/__init__.py: lib/code/kiln/oven.py",
        "lib/code/kiln/oven.py: ?lib/code/kiln/pots.py !.gone",
        "tools/run: lib/code/kiln/__init__.py ~lib/code/kiln/oven.py",
    ];
    assert_eq!(found, expected);
}

#[test]
fn rust_follows_use_to_the_defining_file_but_not_into_a_third_crate() {
    let found = imports(
        r#"
        --- Cargo.toml
        workspace.dependencies.base = { path = "core", package = "kiln-core" }
        --- core/Cargo.toml
        package.name = "kiln-core"
        --- core/src/lib.rs
        #[path = "heat/impl.rs"]
        mod heat;
        pub use heat::*;
        --- core/src/heat/impl.rs
        pub struct Heat;
        mod tests { use super::*; }
        --- mid/Cargo.toml
        package.name = "mid"
        dependencies.base.workspace = true
        --- mid/src/lib.rs
        pub use base::Heat;
        cfg! { pub mod fire; }
        mod gone;
        --- mid/src/fire.rs
        pub fn start() {}
        --- app/Cargo.toml
        package.name = "app"
        dependencies = { mid.path = "../mid", rand_core = "1" }
        --- app/src/main.rs
        use {mid::Heat, rand_core::Rng};
        fn main() { mid::fire::start() }
    "#,
    );
    let expected = [
        "core/src/lib.rs: core/src/heat/impl.rs",
        "mid/src/lib.rs: core/src/heat/impl.rs mid/src/fire.rs !gone",
        "app/src/main.rs: mid/src/lib.rs mid/src/fire.rs ~core/src/heat/impl.rs",
    ];
    assert_eq!(found, expected);
}

#[test]
fn of_twin_classes_that_of_the_own_module_or_its_dependency_is_meant() {
    let found = imports(
        r#"
        --- a/pom.xml
        <project/>
        --- a/src/main/java/Till.java
        package shop; public class Till {}
        --- b/build.gradle
        --- b/src/main/kotlin/Till.kt
        package shop
        class Till
        private fun secret() {}
        --- b/src/main/kotlin/Shout.kt
        package shop
        fun String.shout() = this
        val total = 1
        --- b/src/main/kotlin/Use.kt
        package shop
        fun f(total: Int) { secret(); "a".shout(); print(total) }
        --- d/build.gradle
        --- d/src/main/kotlin/Apart.kt
        package shop
        fun g() = total
        --- c/build.gradle
        dependencies { implementation project(':b') }
        --- c/src/main/scala/Main.scala
        import shop.{Till => T, Gone}
    "#,
    );
    let main = "c/src/main/scala/Main.scala: b/src/main/kotlin/Till.kt !shop.Gone";
    assert_eq!(found, ["b/src/main/kotlin/Use.kt: b/src/main/kotlin/Shout.kt", main]);
}

#[test]
fn csharp_sees_global_usings_and_only_referenced_projects() {
    let found = imports(
        r#"
        --- Web/Web.csproj
        <Project><ProjectReference Include="..\Core\Core.csproj"/><Using Include="Shop.Tags"/></Project>
        --- Web/Usings.cs
        global using Shop.Model;
        --- Web/Shelf.cs
        using Shop.Text;
        [Fast] class Shelf { Pot pot; Jar jar; string Lid; int F() => Lid.Shout(); }
        --- Core/Core.csproj
        <Project/>
        --- Core/Pot.cs
        namespace Shop.Model; class Pot {}
        --- Core/Lid.cs
        namespace Shop.Model; class Lid {}
        --- Core/Fast.cs
        namespace Shop.Tags; class FastAttribute {}
        --- Core/Text.cs
        namespace Shop.Text; static class Text { static int Shout(this string a) => 1; }
        --- Other/Other.csproj
        <Project/>
        --- Other/Jar.cs
        namespace Shop.Model; class Jar {}
    "#,
    );
    assert_eq!(found, ["Web/Shelf.cs: Core/Pot.cs Core/Fast.cs Core/Text.cs"]);
}

#[test]
fn csharp_tells_a_generic_type_from_its_namesake() {
    let found = imports(
        "
        --- Box.cs
        class Box {}
        --- BoxOfT.cs
        class Box<T> : Box {}
        --- Plain.cs
        class Plain { Box box; }
        --- Typed.cs
        class Typed : Box<int> {}
    ",
    );
    assert_eq!(found, ["BoxOfT.cs: Box.cs", "Plain.cs: Box.cs", "Typed.cs: BoxOfT.cs"]);
}

#[test]
fn php_resolves_names_by_its_namespace_rules() {
    let found = imports(
        r#"
        --- composer.json
        { "autoload": { "psr-4": { "App\\": "app/" } } }
        --- app/Page.php
        <?php namespace App;
        use App\Parts; use App\Gone; use Outside\Request;
        require __DIR__ . '/../boot.php';
        class Page extends Base { function f(Request $a, Exception $b) { new Parts\Knob; help(); } }
        --- app/Base.php
        <?php namespace App; class Base {}
        --- app/Request.php
        <?php namespace App; class Request {}
        --- app/Parts/Knob.php
        <?php namespace App\Parts; class Knob {}
        --- help.php
        <?php function help() {}
        --- boot.php
    "#,
    );
    assert_eq!(
        found,
        ["app/Page.php: app/Base.php app/Parts/Knob.php help.php boot.php !App.Gone"]
    );
}

#[test]
fn an_include_takes_the_declared_path_before_the_nearest_namesake() {
    let found = imports(
        r#"
        --- CMakeLists.txt
        target_include_directories(app PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/api)
        --- app/main.c
        #include <kiln.h>
        #include "util.h"
        #include "config.h"
        #include "gtest/gtest.h"
        --- app/old/util.h
        --- api/util.h
        --- api/kiln.h
    "#,
    );
    assert_eq!(found, ["app/main.c: api/util.h api/kiln.h !config.h"]);
}

#[test]
fn ruby_finds_required_files_and_the_files_of_constants() {
    let found = imports(
        "
        --- lib/kiln.rb
        require 'json'
        require 'kiln/oven'
        module Kiln; end
        --- lib/kiln/json.rb
        class String; end
        class Rack::Builder; end
        --- lib/kiln/oven.rb
        module Kiln
          class Oven < Base
            def f = String.new(Rack::Builder)
          end
        end
        --- lib/kiln/base.rb
        class Kiln::Base; end
    ",
    );
    assert_eq!(found, ["lib/kiln.rb: lib/kiln/oven.rb", "lib/kiln/oven.rb: lib/kiln/base.rb"]);
}

#[test]
fn the_other_languages_find_their_modules() {
    let found = imports(
        r#"
        --- Package.swift
        Package(targets: [.target(name: "Core"), .target(name: "Far"), .executableTarget(name: "App", path: "app")])
        --- app/main.swift
        import Core
        let a: Jar = Pot()
        --- Sources/Core/Pot.swift
        struct Pot {}
        --- Sources/Far/Jar.swift
        struct Jar {}
        --- pubspec.yaml
        name: kiln
        --- bin/a.dart
        import 'package:kiln/kiln.dart';
        import 'package:other/kiln.dart';
        final a = Pot();
        --- lib/kiln.dart
        export 'src/pot.dart';
        --- lib/src/pot.dart
        class Pot {}
        --- lua/kiln/init.lua
        local a, b = require "kiln.oven", require("oven")
        --- lua/kiln/oven.lua
        --- a.ex
        defmodule Kiln.A do
          alias Kiln.{B}
          def f, do: B.C.g(Enum)
        end
        --- b.ex
        defmodule Kiln.B do
        end
        --- c.ex
        defmodule Kiln.B.C do
        end
        --- tools/run.sh
        . "$(dirname "$0")/common.sh"
        source /etc/common.sh
        --- tools/common.sh
        --- build.zig
        pub fn build(b: *B) void { _ = b.addModule("kiln", .{ .root_source_file = b.path("z/root.zig") }); }
        --- z/main.zig
        const kiln = @import("kiln");
        const std = @import("std");
        --- z/root.zig
        --- Main.hs
        import qualified Kiln.Oven as O
        import Data.List
        --- src/Kiln/Oven.hs
        module Kiln.Oven where
    "#,
    );
    let expected = [
        "app/main.swift: Sources/Core/Pot.swift",
        "bin/a.dart: lib/kiln.dart ~lib/src/pot.dart",
        "lib/kiln.dart: lib/src/pot.dart",
        "lua/kiln/init.lua: lua/kiln/oven.lua",
        "a.ex: b.ex c.ex",
        "tools/run.sh: tools/common.sh",
        "z/main.zig: z/root.zig",
        "Main.hs: src/Kiln/Oven.hs",
    ];
    assert_eq!(found, expected);
}
