use std::{fs, io};

use sylva_dataset::{Dataset, Export, FileErrorKind, Format, ItemId, Table, write_atomically};

use crate::samples::{complete, error, read, try_read};

fn bytes(dataset: &Dataset) -> Vec<u8> {
    let mut bytes = Vec::new();
    Export::new(dataset).write(Format::Map, &mut bytes).unwrap();
    bytes
}

#[test]
fn a_saved_map_holds_everything_and_opens_by_its_folder() {
    let folder = tempfile::tempdir().unwrap();
    complete().save(folder.path().join("new").join(Dataset::FILE_NAME)).unwrap();
    assert_eq!(Dataset::open(folder.path().join("new")).unwrap(), complete());
}

#[test]
fn a_map_of_format_version_1_still_opens() {
    assert_eq!(read("old.sylva", include_bytes!("../fixtures/version-1.sylva")), complete());
}

#[test]
fn an_empty_dataset_survives() {
    let empty = Dataset::new("", Table::new(0));
    assert_eq!(read("map.sylva", bytes(&empty)), empty);
}

#[test]
fn a_map_cut_anywhere_is_called_truncated() {
    let whole = bytes(&complete());
    for length in 0..whole.len() {
        assert!(error("map.sylva", &whole[..length]).contains("truncated"), "{length}");
    }
}

#[test]
fn no_changed_bit_goes_unnoticed() {
    let whole = bytes(&complete());
    for bit in 0..8 * whole.len() {
        let mut changed = whole.clone();
        changed[bit / 8] ^= 1 << (bit % 8);
        assert!(try_read("map.sylva", changed).is_err(), "{bit}");
    }
}

#[test]
fn a_map_from_a_newer_version_says_so() {
    let mut newer = bytes(&complete());
    newer[8] = 2;
    let error = try_read("map.sylva", newer).unwrap_err();
    assert_eq!(error.kind(), FileErrorKind::Newer);
    assert!(error.to_string().contains("use a newer Sylva"));
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result");
    fs::write(&path, "old").unwrap();
    let failure = write_atomically(&path, |out| {
        out.write_all(&[0; 1 << 17]).and(Err(io::ErrorKind::StorageFull.into()))
    });
    assert_eq!(failure.unwrap_err().kind(), FileErrorKind::Io(io::ErrorKind::StorageFull));
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn writers_at_the_same_time_leave_one_whole_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("result");
    std::thread::scope(|scope| {
        for byte in 0..4 {
            scope.spawn(move || {
                write_atomically(path, |out| (0..64).try_for_each(|_| out.write_all(&[byte; 4096])))
                    .unwrap()
            });
        }
    });
    let content = fs::read(path).unwrap();
    assert_eq!(content, vec![content[0]; 64 * 4096]);
}

#[cfg(unix)]
#[test]
fn a_link_is_replaced_and_its_target_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let (target, link) = (folder.path().join("target"), folder.path().join("link"));
    fs::write(&target, "kept").unwrap();
    std::os::unix::fs::symlink(&target, &link).unwrap();
    write_atomically(&link, |out| out.write_all(b"new")).unwrap();
    assert_eq!([target, link].map(|path| fs::read_to_string(path).unwrap()), ["kept", "new"]);
}

#[test]
fn anonymizing_leaves_no_name_and_keeps_people_apart() {
    let mut dataset = complete();
    dataset.anonymize();
    let everything = format!("{dataset:?}");
    assert!(!everything.contains("Ada") && !everything.contains("Grace"));
    assert_eq!(dataset.authorship().unwrap().authors(), ["Author 2", "Author 1"]);
    assert_eq!(
        dataset.items().column("main_author").unwrap().text(ItemId::new(0)),
        Some("Author 2")
    );
}
