//! Cuts a text into passages, once its definitions are known and the text itself is gone.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A passage ends at the first blank line after this many lines, and at twice as many at the latest.
const PASSAGE_LINES: u32 = 24;
const NEXT_LINE: u16 = 0;
const NEXT_PARAGRAPH: u16 = 1;
const FIRST_PLACE: u16 = 2;

/// The words of a text, line by line, as places in its bag.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct WordsByLine(Vec<u16>);

impl WordsByLine {
    /// Ends a line. A blank one also ends a paragraph.
    #[inline]
    pub(super) fn end_line(&mut self, is_blank: bool) {
        self.0.push(if is_blank { NEXT_PARAGRAPH } else { NEXT_LINE });
    }

    /// Only a dictionary has more distinct words than fit; its later ones are in no passage.
    #[inline]
    pub(super) fn push(&mut self, place: u32) {
        self.0.extend(u16::try_from(place + u32::from(FIRST_PLACE)));
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// The lines of each passage, counted from 0, and its distinct words in rising order. `word`
    /// translates them from their places in the bag, to small numbers, or drops them.
    ///
    /// No passage crosses the start or end of one of `definitions`, but that the comments and
    /// attributes right above a definition go with it.
    pub fn passages(
        &self,
        definitions: impl IntoIterator<Item = Range<u32>>,
        word: impl Fn(usize) -> Option<u32>,
    ) -> Vec<(Range<u32>, Vec<u32>)> {
        let is_blank: Vec<bool> =
            self.0.iter().filter(|&&code| code < FIRST_PLACE).map(|&c| c != NEXT_LINE).collect();
        let is_cut = cuts(definitions, &is_blank);
        let (mut passages, mut words) = (Vec::new(), BitSet::default());
        let mut open: Option<Range<u32>> = None;
        for (line, codes) in (0..).zip(self.0.split(|&code| code < FIRST_PLACE)) {
            let at = line as usize;
            if let Some(lines) = open.take_if(|lines| {
                let most = if is_blank[at - 1] { PASSAGE_LINES } else { 2 * PASSAGE_LINES };
                is_cut[at] || line - lines.start >= most
            }) {
                passages.push((lines, words.take()));
            }
            for word in codes.iter().filter_map(|&code| word(usize::from(code - FIRST_PLACE))) {
                open.get_or_insert(line..line);
                words.insert(word);
            }
            if let Some(lines) = open.as_mut().filter(|_| is_blank.get(at) == Some(&false)) {
                lines.end = line + 1;
            }
        }
        passages.extend(open.map(|lines| (lines, words.take())));
        passages
    }
}

/// Orders a passage's words and drops their repeats, in far less time than a sort.
#[derive(Default)]
struct BitSet(Vec<u64>);

impl BitSet {
    #[inline]
    fn insert(&mut self, number: u32) {
        let block = number as usize / 64;
        if block >= self.0.len() {
            self.0.resize(block + 1, 0);
        }
        self.0[block] |= 1 << (number % 64);
    }

    /// Leaves the set empty.
    fn take(&mut self) -> Vec<u32> {
        let mut numbers = Vec::with_capacity(32);
        for (block, bits) in (0..).zip(&mut self.0) {
            while *bits != 0 {
                numbers.push(64 * block + bits.trailing_zeros());
                *bits &= *bits - 1;
            }
        }
        numbers
    }
}

/// For each line, whether a passage must start there.
fn cuts(definitions: impl IntoIterator<Item = Range<u32>>, is_blank: &[bool]) -> Vec<bool> {
    let line = |line: u32| (line as usize).min(is_blank.len());
    let (mut is_cut, mut is_start) = (vec![false; is_blank.len() + 1], Vec::new());
    is_start.clone_from(&is_cut);
    for lines in definitions {
        is_start[line(lines.start)] = true;
        is_cut[line(lines.end)] = true;
    }
    for start in (0..is_start.len()).filter(|&line| is_start[line]) {
        let mut top = start;
        while top > 0 && !is_cut[top] && !is_blank[top - 1] && !is_start[top - 1] {
            top -= 1;
        }
        // What follows the head of another definition with no gap is that one's body.
        let is_in_other = top > 0 && !is_cut[top] && is_start[top - 1];
        is_cut[if is_in_other { start } else { top }] = true;
    }
    is_cut
}

#[cfg(test)]
mod tests {
    use std::ops::Range;

    use crate::{Counter, Spellings};

    fn passages(text: &str, definitions: &[Range<u32>]) -> Vec<(Range<u32>, Vec<u32>)> {
        let (_, lines) =
            Counter::new(&Spellings::default()).count_by_line(text, std::iter::once(0..text.len()));
        lines.passages(definitions.iter().cloned(), |place| Some(place as u32))
    }

    #[test]
    fn a_definition_takes_the_comment_above_it() {
        let text = "clay\n\n// glaze\nkiln {\n  heat\n  fire()\n}\ncool() clay";
        let expected =
            [(0..1, vec![0]), (2..5, vec![1, 2, 3]), (5..6, vec![4]), (7..8, vec![0, 5])];
        assert_eq!(passages(text, &[3..7, 5..6, 7..8]), expected);
    }

    #[test]
    fn prose_is_cut_between_paragraphs_if_it_has_any() {
        let lines = |text: String| -> Vec<_> {
            passages(&text, &[]).into_iter().map(|(lines, _)| lines).collect()
        };
        assert_eq!(lines(format!("{}\n", "clay\n".repeat(19)).repeat(3)), [0..39, 40..59]);
        assert_eq!(lines("clay\n".repeat(60)), [0..48, 48..60]);
    }
}
