//! Stand-ins for library calls that are not there yet.
#![allow(dead_code)]
use anyhow::{Result, bail};
use sylva_dataset::Dataset;
use sylva_views::{Frame, View};
pub trait Pending {
    fn layout(&self, _: &Frame) -> Option<Dataset> {
        None
    }
    fn left_out(&self, _: &Frame) -> Vec<String> {
        Vec::new()
    }
}
impl Pending for View {}
pub type Steps = String;
pub struct Timeline;
impl Timeline {
    pub fn new() -> Self {
        Self
    }
    pub fn with_from(self, _: &String) -> Self {
        self
    }
    pub fn with_to(self, _: &String) -> Self {
        self
    }
    pub fn with_steps(self, _: String) -> Self {
        self
    }
    pub fn analyze(
        self,
        p: &std::path::Path,
        o: &sylva_analysis::Options,
        m: &sylva_analysis::Monitor,
    ) -> Result<sylva_analysis::Analysis, sylva_analysis::Error> {
        sylva_analysis::open(p, o, m)
    }
}
#[derive(serde::Serialize)]
pub struct Expert {
    pub author: String,
    pub path: String,
    pub score: f32,
    pub reason: String,
    pub sole_files: Vec<String>,
}
pub struct Proposal;
impl Proposal {
    pub fn from_diff(_: &std::path::Path, _: &str) -> Result<Self> {
        Ok(Self)
    }
    pub fn from_paths(_: Vec<String>) -> Self {
        Self
    }
    pub fn without_author(self, _: &String) -> Self {
        self
    }
}
pub fn hotspots(_: &Dataset, _: usize) -> Result<Vec<Expert>> {
    bail!("not available")
}
pub fn experts(_: &Dataset, _: &[&str], _: usize) -> Result<Vec<Expert>> {
    bail!("not available")
}
pub fn reviewers(_: &Dataset, _: &Proposal, _: usize) -> Result<Vec<Expert>> {
    bail!("not available")
}
