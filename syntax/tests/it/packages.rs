use sylva_syntax::Detail;

use crate::project::Project;

#[test]
fn each_package_has_a_short_name_of_its_own() {
    let source = r#"
        --- go.mod
        module example.com/kiln/v2
        --- kiln.go
        package kiln
        --- cmd/kiln/main.go
        package main
        --- modules/heat/heat.go
        package heat
        --- api/v3/api.go
        package api
        --- docs/guide.md
        --- web/package.json
        { "name": "@kiln/web" }
        --- web/src/page.ts
        --- py/src/glaze/__init__.py
        --- py/src/glaze/mix/a.py
    "#;
    let expected = [
        "go.mod: kiln",
        "kiln.go: kiln",
        "cmd/kiln/main.go: cmd/kiln",
        "modules/heat/heat.go: heat",
        "api/v3/api.go: api/v3",
        "web/package.json: @kiln/web",
        "web/src/page.ts: @kiln/web",
        "py/src/glaze/__init__.py: glaze",
        "py/src/glaze/mix/a.py: glaze",
    ];
    assert_eq!(
        Project::new(source, Detail::Outline).list(|file| Vec::from_iter(file.package.clone())),
        expected
    );
}

#[test]
fn entry_points_come_from_code_and_manifests() {
    let source = r#"
        --- package.json
        { "bin": { "kiln": "./cli.js" } }
        --- cli.js
        --- other.js
        function main() {}
        --- pyproject.toml
        project.scripts.kiln = "kiln.cli:run"
        --- src/kiln/cli.py
        --- tool.py
        if __name__ == "__main__": pass
        --- main.c
        int main() { return 0; }
    "#;
    let project = Project::new(source, Detail::Outline);
    let files = project.link().files();
    let entries =
        (0..files.len()).filter(|&file| files[file].is_entry_point).map(|file| project.path(file));
    assert_eq!(Vec::from_iter(entries), ["cli.js", "src/kiln/cli.py", "tool.py", "main.c"]);
}

#[test]
fn a_broken_manifest_is_reported_and_spoils_no_relative_import() {
    let source = r#"
        --- package.json
        { "name":
        --- tsconfig.json
        { "compilerOptions":
        --- a.ts
        import './b'
        --- b.ts
    "#;
    let project = Project::new(source, Detail::Outline);
    let program = project.link();
    assert_eq!(
        Vec::from_iter(program.broken_manifests().iter().map(|one| &one.path)),
        ["package.json", "tsconfig.json"]
    );
    assert_eq!(program.files()[2].imports, [3]);
}
