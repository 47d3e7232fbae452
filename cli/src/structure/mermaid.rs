//! Packages or parts as a Mermaid diagram, which GitHub and GitLab draw inside Markdown.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use sylva_dataset::{Selection, counted};
use sylva_questions::{Component, ComponentLink};

use crate::console;

/// More boxes are too small to read in a page's column.
const MOST_BOXES: usize = 24;
const LONGEST_LINE: usize = 18;

/// The layers, without the links that longer paths imply. It prints as a fenced block.
pub(crate) struct Diagram<'a> {
    components: &'a [Component],
    /// For each component, how many of its files a change touches, and how many import those.
    counts: Vec<[usize; 2]>,
}

impl<'a> Diagram<'a> {
    pub fn new(components: &'a [Component]) -> Self {
        Self { components, counts: vec![[0; 2]; components.len()] }
    }

    /// Marks where a change lies, and where the files are that import it.
    pub fn with_change(mut self, changed: &Selection, importers: &Selection) -> Self {
        for (component, counts) in self.components.iter().zip(&mut self.counts) {
            *counts = [changed, importers]
                .map(|files| component.items.iter().filter(|&&item| files.contains(item)).count());
        }
        self
    }

    /// The number of each box, by name. The marked and the largest have the first claim.
    fn boxes(&self) -> BTreeMap<&str, usize> {
        let mut order: Vec<usize> = (0..self.components.len()).collect();
        order
            .sort_by_key(|&index| Reverse((self.counts[index], self.components[index].code_lines)));
        order
            .into_iter()
            .take(MOST_BOXES)
            .map(|index| (self.components[index].name.as_str(), index))
            .collect()
    }
}

impl fmt::Display for Diagram<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let boxes = self.boxes();
        let shown = || {
            self.components
                .iter()
                .enumerate()
                .filter(|(_, component)| boxes.contains_key(component.name.as_str()))
        };
        writeln!(f, "```mermaid\nflowchart TD")?;
        for (index, component) in shown() {
            let (detail, class) = match self.counts[index] {
                [0, 0] => (String::new(), ""),
                [0, importers] => {
                    (format!("<br>{}", counted(importers, "importer")), ":::importing")
                }
                [changed, _] => (format!("<br>{} changed", counted(changed, "file")), ":::changed"),
            };
            writeln!(f, "  n{index}(\"{}{detail}\"){class}", wrapped(&component.name))?;
        }
        // A link is left out only if the path that implies it is there to be seen.
        let is_whole = boxes.len() == self.components.len();
        for (index, component) in shown() {
            let lower = |link: &ComponentLink| boxes.get(link.name.as_str()).copied();
            for (link, target) in
                component.depends_on.iter().filter_map(|link| Some((link, lower(link)?)))
            {
                let leads_down = component.layer > self.components[target].layer;
                let is_implied =
                    link.minor && (is_whole || self.has_detour(&boxes, component, &link.name));
                if leads_down && !is_implied {
                    let arrow = if link.type_imports == link.imports { "-.->" } else { "-->" };
                    writeln!(f, "  n{index} {arrow} n{target}")?;
                }
            }
        }
        writeln!(f, "  classDef default fill:#eef1f0,stroke:#8e9591,color:#1d2a30")?;
        if self.counts.iter().any(|&counts| counts != [0; 2]) {
            writeln!(f, "  classDef changed fill:#b8430a,stroke:#b8430a,color:#fff")?;
            writeln!(f, "  classDef importing fill:#fbe0cc,stroke:#b8430a,color:#1d2a30")?;
        }
        writeln!(f, "```")?;
        match self.components.len() - boxes.len() {
            0 => Ok(()),
            more => writeln!(f, "\nThe diagram leaves out the {more} smallest."),
        }
    }
}

impl Diagram<'_> {
    /// Whether another box below `source` imports `target` too.
    fn has_detour(&self, boxes: &BTreeMap<&str, usize>, source: &Component, target: &str) -> bool {
        let others = source.depends_on.iter().filter_map(|link| boxes.get(link.name.as_str()));
        let mut lower =
            others.map(|&other| &self.components[other]).filter(|other| other.layer < source.layer);
        lower.any(|other| other.depends_on.iter().any(|link| link.name == target && !link.upward))
    }
}

/// A long name takes two lines, which keeps a wide layer legible.
fn wrapped(name: &str) -> String {
    let breaks = name.match_indices(['.', '/']).map(|(at, _)| at + 1).filter(|&at| at < name.len());
    match breaks.min_by_key(|&at| at.abs_diff(name.len() / 2)).filter(|_| name.len() > LONGEST_LINE)
    {
        Some(at) => format!("{}<br>{}", label(&name[..at]), label(&name[at..])),
        None => label(name),
    }
}

/// Punctuation becomes Mermaid's character references, so that a name stays text.
fn label(name: &str) -> String {
    let spell = |c: char| match c {
        '-' | '/' | '.' | ',' => c.into(),
        _ if c.is_ascii_punctuation() => format!("#{};", u32::from(c)),
        _ => c.into(),
    };
    console::safe(name).chars().map(spell).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_cannot_end_its_label_or_the_block() {
        assert_eq!(label("@kiln/core"), "#64;kiln/core");
        assert!(!label("a\") --> b\n```<i>").contains(['"', '`', '<', '\n']));
    }
}
