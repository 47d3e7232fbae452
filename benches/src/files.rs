//! The bags of words and tables of numbers that `peers/README.md` describes.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use sylva_topicmodel::Corpus;

/// A folder in the UCI bag-of-words format.
pub struct Bag {
    pub corpus: Corpus,
    pub vocabulary: Vec<String>,
    pub paths: Vec<String>,
}

impl Bag {
    pub fn read(folder: &Path) -> Result<Self> {
        let lines = |name: &str| -> Result<Vec<String>> {
            Ok(read_text(&folder.join(name))?.lines().map(String::from).collect())
        };
        let vocabulary = lines("vocab.txt")?;
        let file = folder.join("docword.txt");
        let corpus = parse_counts(&read_text(&file)?, vocabulary.len())
            .with_context(|| format!("cannot read {}", file.display()))?;
        let paths = if folder.join("paths.txt").exists() {
            lines("paths.txt")?
        } else {
            (1..=corpus.len()).map(|id| id.to_string()).collect()
        };
        let (found, expected) = (paths.len(), corpus.len());
        ensure!(found == expected, "paths.txt has {found} lines for {expected} documents");
        Ok(Self { corpus, vocabulary, paths })
    }
}

fn read_text(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

fn parse_counts(text: &str, vocabulary_size: usize) -> Result<Corpus> {
    const MAX_DOCUMENTS: u32 = 10_000_000;
    let number = |field: &str| field.parse().with_context(|| format!("{field:?} is not a count"));
    let numbers: Vec<u32> = text.split_whitespace().map(number).collect::<Result<_>>()?;
    let [documents, _words, pairs, cells @ ..] = numbers.as_slice() else {
        bail!("the three lines of the header are missing");
    };
    ensure!(*documents <= MAX_DOCUMENTS, "there are more than {MAX_DOCUMENTS} documents");
    ensure!(
        cells.len() == 3 * *pairs as usize,
        "the header promises {pairs} lines of three numbers"
    );
    let mut counts = vec![Vec::new(); *documents as usize];
    for &[document, word, count] in cells.as_chunks().0 {
        let known = (1..=*documents).contains(&document) && word > 0;
        ensure!(known, "there is no word {word} in document {document}; both count from 1");
        counts[document as usize - 1].push((word - 1, count));
    }
    let mut corpus = Corpus::new(vocabulary_size);
    for document in counts {
        corpus.push(document)?;
    }
    Ok(corpus)
}

/// A CSV file with a header, a label in the first column and numbers in the others.
pub struct Table {
    pub columns: Vec<String>,
    pub labels: Vec<String>,
    /// Row by row.
    pub values: Vec<f32>,
}

impl Table {
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&read_text(path)?).with_context(|| format!("cannot read {}", path.display()))
    }

    fn parse(text: &str) -> Result<Self> {
        let mut reader = csv::Reader::from_reader(text.as_bytes());
        let columns = reader.headers()?.iter().skip(1).map(String::from).collect();
        let mut table = Self { columns, labels: Vec::new(), values: Vec::new() };
        for record in reader.records() {
            let record = record?;
            for cell in record.iter().skip(1) {
                let context = || format!("{cell:?} in row {:?} is not a number", &record[0]);
                table.values.push(cell.parse().with_context(context)?);
            }
            table.labels.push(record[0].to_owned());
        }
        Ok(table)
    }

    /// Writes the table, with `corner` as the name of the column of labels.
    pub fn write(&self, path: &Path, corner: &str) -> Result<()> {
        let mut writer = csv::Writer::from_path(path)
            .with_context(|| format!("cannot write {}", path.display()))?;
        writer.write_field(corner)?;
        writer.write_record(&self.columns)?;
        for (label, row) in self.labels.iter().zip(self.values.chunks(self.columns.len())) {
            writer.write_field(label)?;
            writer.write_record(row.iter().map(|value| format!("{value:e}")))?;
        }
        Ok(writer.flush()?)
    }
}
