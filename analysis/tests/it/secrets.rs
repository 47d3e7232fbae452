//! Passwords and keys stay off the map. All here are made up.

use crate::folder::*;

#[test]
fn credential_files_come_back_only_by_name() {
    let secret = [
        ".aws/config",
        ".docker/config.json",
        ".env.production",
        ".netrc",
        ".zsh_history",
        "app/prod.env",
        "id_rsa",
    ];
    let folder = Folder::with(&[("deploy", "-----BEGIN OPENSSH PRIVATE KEY-----\n")]);
    let open = [".docker/Dockerfile", ".env.example", "credentials.py", "env.py"];
    secret.iter().chain(&open).for_each(|path| drop(folder.write(path, "walrus lantern\n")));
    let map = folder.map(quick().with_keep_all(true));
    assert_eq!(paths(&map), open);
    assert!(skipped(&map).iter().all(|file| file.ends_with(": credentials")));
    assert_eq!(folder.map(quick().with_keep(["deploy", ".netrc"])).len(), open.len() + 2);
}

#[test]
fn the_values_of_secrets_are_no_words() {
    let files = [
        ("a.py", "def bake():\n    smtp_password: str = 'velvet walrus'; kiln = 1\n"),
        ("b.js", "function bake() { kiln({ apiKey: \"walrus\", 'client_secret': `velvet` }) }\n"),
        ("c.yml", "db:\n  password: velvet walrus\n  url: postgres://me:walrus@kiln/db\n"),
        ("d.sh", "export SMTP_PASS=velvet-walrus kiln\nlogin --password walrus\n"),
        (
            "e.xml",
            "<kiln><password>walrus</password><add key=\"Secret\" value=\"velvet\"/></kiln>\n",
        ),
        ("f.py", "def bake():\n    password = ask(token=kiln)\n"),
        ("g.md", "Password: the kiln asks for one.\n"),
    ];
    let folder = Folder::with(&files);
    let map = folder.map(quick());
    for (path, _) in files {
        let words = words(&map, path);
        assert!(
            words.contains("kiln") && !words.contains("walrus") && !words.contains("velvet"),
            "{path}: {words}"
        );
    }
    let functions = folder.map(quick().with_unit(sylva_analysis::Unit::Function));
    assert!(
        functions.select_word("walrus").is_empty() && !functions.select_word("kiln").is_empty()
    );
}
