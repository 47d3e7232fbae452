//! The history's reader of packs. The input is the header and the content of the entry that holds
//! a file's earlier version; its first byte says where the header ends.
#![no_main]

use std::fs;
use std::io::Write;
use std::process::Command;
use std::sync::LazyLock;

use sylva_analysis::{Monitor, Options, analyze};

const BASE: &[u8] = b"kiln\nglaze\n";

/// A repository of two commits, and the ids of its two blobs. The earlier blob is missing.
static REPOSITORY: LazyLock<(tempfile::TempDir, [Vec<u8>; 2])> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    let git = |line: &str| {
        let mut git = Command::new("git");
        git.current_dir(&folder).args(["-c", "user.name=Ada", "-c", "user.email=ada@example.org"]);
        String::from_utf8(git.args(line.split(' ')).output().unwrap().stdout).unwrap()
    };
    git("init --object-format=sha1");
    let ids = [&b"kiln\n"[..], BASE].map(|content| {
        fs::write(folder.path().join("a.txt"), content).unwrap();
        git("add a.txt");
        git("commit -m Change");
        git("rev-parse HEAD:a.txt").trim().to_owned()
    });
    fs::remove_file(folder.path().join(format!(".git/objects/{}/{}", &ids[0][..2], &ids[0][2..]))).unwrap();
    let bytes = |id: String| (0..20).map(|at| u8::from_str_radix(&id[2 * at..][..2], 16).unwrap()).collect();
    (folder, ids.map(bytes))
});

fn entry(header: &[u8], content: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(header.to_vec(), flate2::Compression::none());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

/// An index of version 1, which has no checksums of entries.
fn index(mut objects: [(&[u8], usize); 2]) -> Vec<u8> {
    objects.sort();
    let counts = (0..=255).map(|first| objects.iter().filter(|(id, _)| id[0] <= first).count() as u32);
    let entries = objects.iter().flat_map(|&(id, offset)| [&(offset as u32).to_be_bytes(), id].concat());
    counts.flat_map(u32::to_be_bytes).chain(entries).chain([0; 40]).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [length, rest @ ..] = bytes else { return };
    let Some((header, content)) = rest.split_at_checked(usize::from(length % 24)) else { return };
    let (folder, [earlier, later]) = &*REPOSITORY;
    let (start, base) = (b"PACK\0\0\0\x02\0\0\0\x02", entry(&[0x30 | BASE.len() as u8], BASE));
    let pack = folder.path().join(".git/objects/pack/pack-1.pack");
    fs::write(&pack, [&start[..], &base, &entry(header, content), &[0; 20]].concat()).unwrap();
    fs::write(pack.with_extension("idx"), index([(later, start.len()), (earlier, start.len() + base.len())])).unwrap();
    let options = Options::default().with_cache(false).with_topic_model(false).with_threads(1);
    analyze(&[folder.path()], &options.with_metrics(false), &Monitor::default()).ok();
});
