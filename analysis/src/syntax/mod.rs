//! Metrics and relations from syntax trees.

use std::ops::Range;

use sylva_dataset::{Column, Edge};

pub(crate) const VERSION: u32 = 0;

#[derive(Clone, Copy)]
pub(crate) enum Detail {
    Outline,
    Full,
}

#[derive(serde::Serialize, serde::Deserialize)]
pub(crate) struct FileSyntax;

pub(crate) struct Item {
    pub file: usize,
    pub name: String,
    pub lines: Range<u32>,
    pub bytes: Range<u32>,
}

#[derive(Default)]
pub(crate) struct Facts {
    pub items: Vec<Item>,
    pub columns: Vec<Column>,
    pub edges: Vec<Edge>,
}

pub(crate) struct Program;

impl Program {
    pub fn files(&self) -> Facts {
        Facts::default()
    }
    pub fn classes(&self) -> Facts {
        Facts::default()
    }
    pub fn functions(&self) -> Facts {
        Facts::default()
    }
}

pub(crate) fn parse(_: &str, _: &str, _: Detail) -> Option<FileSyntax> {
    None
}

pub(crate) fn link(_: &[(&str, Option<&FileSyntax>)]) -> Program {
    Program
}
