//! The small files that people write by hand: specs and the descriptions of model sets.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::Error;

/// The text in any usual encoding, with LF at the end of each line. `what` is as in "a spec".
pub(crate) fn read_text(path: &Path, what: &str, most_mebibytes: u64) -> Result<String, Error> {
    let (mut bytes, most) = (Vec::new(), most_mebibytes << 20);
    let read = File::open(path).and_then(|file| file.take(most + 1).read_to_end(&mut bytes));
    if read.map_err(|error| Error::file(path, error))? as u64 > most {
        let reason = format!("{what} is at most {most_mebibytes} MiB; is this the right file?");
        return Err(Error::file(path, reason));
    }
    Ok(sylva_dataset::decode_text(&bytes).replace("\r\n", "\n").replace('\r', "\n"))
}
