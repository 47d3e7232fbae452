//! Numbers in exponential Golomb codes, which give small numbers few bits.
//!
//! A code of order `k` is `n` zero bits, a one, and then `n + k` bits of the number's distance from
//! the least of that length. Bytes fill from their lowest bit.

#[derive(Default)]
pub(super) struct BitWriter {
    bytes: Vec<u8>,
    pending: u64,
    pending_bits: u32,
}

impl BitWriter {
    #[inline]
    pub fn write(&mut self, number: u32, order: u32) {
        let shifted = u64::from(number) + (1 << order);
        let width = shifted.ilog2();
        self.push(1 << (width - order), width - order + 1);
        self.push(shifted - (1 << width), width);
    }

    /// Writes a rising list of distinct numbers below `end`, as the gaps between them.
    pub fn write_set(&mut self, set: impl ExactSizeIterator<Item = u32>, end: u32) {
        let len = set.len() as u32;
        self.write(len, 1);
        let (order, mut next) = (gap_order(len, end), 0);
        for number in set {
            self.write(number - next, order);
            next = number + 1;
        }
    }

    #[inline]
    fn push(&mut self, bits: u64, count: u32) {
        self.pending |= bits << self.pending_bits;
        self.pending_bits += count;
        while self.pending_bits >= 8 {
            self.bytes.push(self.pending as u8);
            self.pending >>= 8;
            self.pending_bits -= 8;
        }
    }

    pub fn finish(mut self) -> Vec<u8> {
        self.push(0, 7);
        self.bytes
    }
}

pub(super) struct BitReader<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl<'a> BitReader<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    /// `None` at the end.
    #[inline]
    pub fn read(&mut self, order: u32) -> Option<u32> {
        let zeros = self.peek().trailing_zeros();
        let width = Some(zeros + order).filter(|&width| width <= u32::BITS)?;
        self.position += zeros as usize + 1;
        let shifted = 1 << width | self.peek() & ((1 << width) - 1);
        self.position += width as usize;
        u32::try_from(shifted - (1 << order)).ok()
    }

    pub fn read_set(&mut self, end: u32, mut each: impl FnMut(u32)) -> Option<()> {
        let len = self.read(1)?;
        let (order, mut next) = (gap_order(len, end), 0);
        for _ in 0..len {
            let number = self.read(order)?.checked_add(next).filter(|&number| number < end)?;
            each(number);
            next = number + 1;
        }
        Some(())
    }

    /// The next 57 bits or more, with zeros after the end.
    #[inline]
    fn peek(&self) -> u64 {
        let rest = self.bytes.get(self.position / 8..).unwrap_or_default();
        let eight = rest.first_chunk().copied().unwrap_or_else(|| {
            let mut padded = [0; 8];
            padded[..rest.len()].copy_from_slice(rest);
            padded
        });
        u64::from_le_bytes(eight) >> (self.position % 8)
    }
}

/// The members of real sets cluster, so most gaps are well below the mean.
fn gap_order(len: u32, end: u32) -> u32 {
    (end / len.max(1) / 4).max(1).ilog2() / 2 + u32::from(end / len.max(1) > 3)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn numbers_come_back(codes in prop::collection::vec((any::<u32>(), 0..32u32, 0..20u32), 0..40)) {
            let mut writer = BitWriter::default();
            codes.iter().for_each(|&(number, shift, order)| writer.write(number >> shift, order));
            let bytes = writer.finish();
            let mut reader = BitReader::new(&bytes);
            for (number, shift, order) in codes {
                prop_assert_eq!(reader.read(order), Some(number >> shift));
            }
            prop_assert_eq!(reader.read(0), None);
        }
    }
}
