//! Nodes and edges as the graph formats name them, on their way to a dataset.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::number::{self, DecimalMark};
use super::sheet::Sheet;
use super::text::composed;
use super::{Context, infer, table};
use crate::file_error::{Problem, cite};
use crate::schema::edge::{LINK, UNDIRECTED};
use crate::{Dataset, Edge, ItemId, limits, schema};

const ID: usize = 0;
const END_COLUMNS: [[&str; 2]; 5] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["source_id", "target_id"],
    ["node1", "node2"],
];

const KIND_COLUMNS: [&str; 3] = ["kind", "type", "relation"];
const WEIGHT_COLUMNS: [&str; 4] = ["weight", "value", "count", "strength"];

pub(super) struct Graph {
    nodes: Sheet,
    rows: HashMap<String, usize>,
    edges: Vec<Edge>,
    kinds: HashSet<Arc<str>>,
    first_bad_weight: Option<String>,
}

impl Graph {
    pub fn new() -> Result<Self, Problem> {
        let mut nodes = Sheet::with_decimal_point();
        nodes.column("id")?;
        nodes.columns[ID].is_text = true;
        Ok(Self {
            nodes,
            rows: HashMap::new(),
            edges: Vec::new(),
            kinds: HashSet::new(),
            first_bad_weight: None,
        })
    }

    /// A graph whose nodes are the rows of a sheet, known by `id`, a name, or else their index.
    pub fn from_records(records: &Sheet) -> Result<Self, Problem> {
        let mut graph = Self::new()?;
        let ids = records
            .find(&["id", "key", schema::PATH, "name", "label"])
            .map(|column| &records.columns[column]);
        for row in 0..records.rows() {
            let id =
                ids.and_then(|ids| ids.get(row)).map_or_else(|| row.to_string(), str::to_owned);
            if graph.node(&id, None)? != row {
                return Err(Problem::invalid(format!(
                    "{} repeats the id {}",
                    records.place(row),
                    cite(&id)
                )));
            }
        }
        for cells in records.columns.iter().filter(|cells| !cells.name.eq_ignore_ascii_case("id")) {
            cells.filled().try_for_each(|(row, value)| graph.set(row, &cells.name, value))?;
        }
        Ok(graph)
    }

    pub fn len(&self) -> usize {
        self.nodes.rows()
    }

    pub fn id(&self, node: usize) -> &str {
        self.nodes.columns[ID].get(node).unwrap_or_default()
    }

    fn find(&self, id: &str) -> Option<usize> {
        self.rows.get(&*composed(id)).copied()
    }

    /// The node with this id, which is added if it is new.
    pub fn node(&mut self, id: &str, line: Option<usize>) -> Result<usize, Problem> {
        if let Some(node) = self.find(id) {
            return Ok(node);
        }
        let node = self.nodes.add_row(line)?;
        self.nodes.set_at(node, ID, id)?;
        self.rows.insert(composed(id).into_owned(), node);
        Ok(node)
    }

    pub fn set(&mut self, node: usize, column: &str, value: &str) -> Result<(), Problem> {
        self.nodes.set(node, if column == "id" { "id_attribute" } else { column }, value)
    }

    /// Fails if so many more edges would pass the limit.
    pub fn expect_edges(&self, count: usize) -> Result<(), Problem> {
        limits::check(self.edges.len().saturating_add(count), limits::EDGES, "edges")
    }

    pub fn connect(
        &mut self,
        ends: [usize; 2],
        kind: Option<&str>,
        weight: Option<&str>,
        is_directed: bool,
    ) -> Result<(), Problem> {
        self.expect_edges(1)?;
        let kind = kind.filter(|kind| !kind.is_empty()).unwrap_or(if is_directed {
            LINK
        } else {
            UNDIRECTED
        });
        let kind = self.kinds.get(kind).cloned().unwrap_or_else(|| kind.into());
        self.kinds.insert(kind.clone());
        let weight = weight.filter(|weight| !number::is_gap(weight)).and_then(|weight| {
            let number = number::parse(weight, DecimalMark::Point);
            if number.is_none() {
                self.first_bad_weight.get_or_insert_with(|| cite(weight));
            }
            number
        });
        self.edges.push(Edge::new(
            ItemId::new(ends[0]),
            ItemId::new(ends[1]),
            kind,
            weight.unwrap_or(1.0),
        ));
        Ok(())
    }

    /// Adds an edge for each row of the sheet. A row with one end adds only that node.
    pub fn add_edge_list(&mut self, list: &Sheet, context: &mut Context) -> Result<(), Problem> {
        if list.rows() == 0 {
            return Ok(());
        }
        let ends = end_columns(list)
            .ok_or_else(|| Problem::invalid("the edges have no `source` and `target`"))?;
        let kinds = list.find(&KIND_COLUMNS).map(|column| &list.columns[column]);
        let weights =
            list.find(&WEIGHT_COLUMNS).map(|column| infer::numbers(list, column, context));
        let known = self.len();
        for row in 0..list.rows() {
            let [source, target] =
                ends.map(|column| list.columns[column].get(row).map(|id| self.node(id, None)));
            if let (Some(source), Some(target)) = (source.transpose()?, target.transpose()?) {
                // Gephi's `Type` column says only whether an edge has a direction.
                let kind = kinds
                    .and_then(|kinds| kinds.get(row))
                    .filter(|kind| !kind.eq_ignore_ascii_case("directed"));
                let is_directed = kind.is_none_or(|kind| !kind.eq_ignore_ascii_case(UNDIRECTED));
                let weight = weights.as_ref().and_then(|weights| weights.label(ItemId::new(row)));
                self.connect(
                    [source, target],
                    kind.filter(|_| is_directed),
                    weight.as_deref(),
                    is_directed,
                )?;
            }
        }
        if known > 0 && self.len() > known {
            let (first, more) = (cite(self.id(known)), self.len() - known - 1);
            context.warnings.push(format!(
                "edges name {first} and {more} more that have no record; they are added as items"
            ));
        }
        Ok(())
    }

    pub fn build(mut self, context: &mut Context) -> Result<Dataset, Problem> {
        if let Some(weight) = self.first_bad_weight {
            context
                .warnings
                .push(format!("the weight {weight} is not a number; such edges have weight 1"));
        }
        table::respell(&mut self.nodes);
        // Ids are often `n0`, `n1`: a name that tells all nodes apart serves a reader better.
        let names_all = |&column: &usize| {
            self.nodes.columns[column].filled().map(|(_, name)| name).collect::<HashSet<_>>().len()
                == self.nodes.rows()
        };
        let named = [schema::PATH, "name", "label"]
            .into_iter()
            .filter_map(|name| self.nodes.find(&[name]))
            .find(names_all);
        let key = named.unwrap_or(ID);
        self.nodes.columns[key].is_text = true;
        let key_name = self.nodes.columns[key].name.clone();
        if key != ID && self.nodes.columns[key].filled().eq(self.nodes.columns[ID].filled()) {
            self.nodes.columns.remove(ID);
        }
        let items = infer::table(&self.nodes, context)?;
        let mut dataset =
            Dataset::with_key(&context.name, items, &key_name).expect("the key is a column");
        dataset.set_unit(if key_name == schema::PATH { "file" } else { "node" });
        dataset.add_edges(self.edges).expect("edges end at rows of the sheet");
        Ok(dataset)
    }
}

/// Whether the rows are edges, and not items that happen to have a source and a target.
pub(super) fn is_edge_list(sheet: &Sheet) -> bool {
    end_columns(sheet).is_some()
        && sheet
            .find(&[schema::PATH, "name", "title", "text", "body", schema::X, "lat", "latitude"])
            .is_none()
}

/// A data frame writes `2.0` for the node `2` in the one of the two columns that has gaps.
pub(super) fn match_ends(list: &mut Sheet) {
    let Some([source, target]) = end_columns(list) else { return };
    for (own, other) in [(source, target), (target, source)] {
        if !list.columns[other].filled().any(|(_, id)| id.contains('.')) {
            list.columns[own].drop_zero_fractions();
        }
    }
}

/// A warning if an edge list has columns that an edge has no place for.
pub(super) fn unread_columns(list: &Sheet) -> Option<String> {
    let [source, target] = end_columns(list)?;
    let read = [Some(source), Some(target), list.find(&KIND_COLUMNS), list.find(&WEIGHT_COLUMNS)];
    let mut others = (0..list.columns.len()).filter(|&column| !read.contains(&Some(column)));
    let first = cite(&list.columns[others.next()?].name);
    Some(format!(
        "its rows are read as edges, which keep only a kind and a weight, and not {first}; to read \
         them as items, add a column `name`"
    ))
}

fn end_columns(sheet: &Sheet) -> Option<[usize; 2]> {
    END_COLUMNS
        .iter()
        .find_map(|&[source, target]| Some([sheet.find(&[source])?, sheet.find(&[target])?]))
}
