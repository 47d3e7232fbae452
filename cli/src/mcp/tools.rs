//! The tools. The comments on each one's arguments are what a client reads of it.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;

use anyhow::{Result, anyhow, bail, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use rmcp::model::{self, CallToolResult, ContentBlock, JsonObject, ToolAnnotations};
use schemars::JsonSchema;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::json;
use sylva_analysis::Proposal;
use sylva_dataset::{Filter, Selection};
use sylva_questions::{Index, Relation};
use sylva_render::{Backend, Renderer};
use sylva_views::{Frame, Spec, View, ViewKind};

use super::answer::Answer;
use super::workspace::{Map, Workspace};
use crate::input;
use crate::options::Given;

/// Models scale a larger picture down.
const PICTURE_SIZE: [f32; 2] = [1280.0, 800.0];

/// A tool as the server lists and calls it.
pub(super) struct Entry {
    pub description: model::Tool,
    pub call: fn(&Workspace, JsonObject) -> Result<CallToolResult>,
}

pub(super) fn all() -> impl Iterator<Item = Entry> {
    [
        entry::<Overview>(),
        entry::<Find>(),
        entry::<Similar>(),
        entry::<Impact>(),
        entry::<Structure>(),
        entry::<Hotspots>(),
        entry::<Experts>(),
        entry::<Changes>(),
        entry::<Draw>(),
    ]
    .into_iter()
}

/// The arguments of a tool.
trait Tool: DeserializeOwned + JsonSchema + 'static {
    const NAME: &str;
    const DESCRIPTION: &str;

    fn call(self, workspace: &Workspace) -> Result<CallToolResult>;
}

fn entry<T: Tool>() -> Entry {
    let hints = ToolAnnotations::new().read_only(true).idempotent(true).open_world(false);
    let description = model::Tool::new(T::NAME, T::DESCRIPTION, JsonObject::new())
        .with_input_schema::<T>()
        .with_annotations(hints);
    Entry { description, call: |workspace, arguments| parse::<T>(arguments)?.call(workspace) }
}

fn parse<T: Tool>(arguments: JsonObject) -> Result<T> {
    serde_json::from_value(arguments.into()).map_err(|cause| {
        let schema = entry::<T>().description.input_schema;
        let properties = schema.get("properties").and_then(|all| all.as_object());
        let typed = properties.into_iter().flatten().map(|(name, property)| {
            let kind = property["type"].get(0).unwrap_or(&property["type"]);
            format!("{name} ({})", kind.as_str().unwrap_or("any"))
        });
        anyhow!("{cause}; {} takes {}", T::NAME, typed.collect::<Vec<_>>().join(", "))
    })
}

/// The arguments of every question.
macro_rules! question {
    (struct $name:ident { $($fields:tt)* }) => {
        #[derive(Deserialize, JsonSchema)]
        #[serde(deny_unknown_fields)]
        struct $name {
            $($fields)*
            /// The most results to give. Without it, the answer is kept to about 1,000 tokens.
            top: Option<NonZeroUsize>,
            /// Consider only the files that match, such as `role = source and path ~ "src/**"`.
            filter: Option<String>,
        }

        impl $name {
            /// The index to ask, the answer to fill, and the number of rows to ask for.
            fn begin<'a>(&self, map: &'a Map) -> Result<(Index<'a>, Answer, usize)> {
                let top = self.top.map(NonZeroUsize::get);
                let answer = Answer::about(&map.dataset, &map.warnings, top);
                Ok((map.index.within(select(map, self.filter.as_deref())?), answer, Answer::wanted(top)))
            }
        }
    };
}

fn select(map: &Map, filter: Option<&str>) -> Result<Selection> {
    let Some(filter) = filter.filter(|text| !text.trim().is_empty()) else {
        return Ok(Selection::all(map.dataset.len()));
    };
    let selection = Filter::parse(filter)?.select(map.dataset.items())?;
    ensure!(!selection.is_empty(), "nothing matches the filter {filter:?}; loosen it");
    Ok(selection)
}

question! {
    struct Overview {}
}

impl Tool for Overview {
    const NAME: &str = "overview";
    const DESCRIPTION: &str = "Sum up the project for a newcomer: its size, languages and parts, its \
        entry points, the files to read first, and its risks.";

    fn call(self, workspace: &Workspace) -> Result<CallToolResult> {
        let map = workspace.map()?;
        let (index, answer, wanted) = self.begin(&map)?;
        let mut overview = index.overview(wanted);
        // `structure` tells these, and they would take the room of the parts.
        overview.layers.clear();
        answer.with_notes(std::mem::take(&mut overview.notes)).object(&overview)
    }
}

question! {
    struct Find {
        /// A few words, an identifier, a file name, or a whole bug report with its stack trace.
        query: String,
    }
}

impl Tool for Find {
    const NAME: &str = "find";
    const DESCRIPTION: &str = "Find where a feature, symbol or bug lives. Ranks files by their \
        words, names, definitions and past commits, and gives the best symbol and line of each. \
        Definitions come before uses, and the product before its tests. For every occurrence of an \
        exact string, use grep.";

    fn call(self, workspace: &Workspace) -> Result<CallToolResult> {
        // A filter may read the metrics, which only a whole analysis renews.
        let map = if self.filter.is_some() { workspace.map()? } else { workspace.map_of_text()? };
        let (index, answer, wanted) = self.begin(&map)?;
        let mut found = index.search(&self.query, wanted)?;
        if input::is_source(&workspace.input) {
            let read = |item| sylva_analysis::read_source(&workspace.input, &map.dataset, item);
            found.quote(|item| Some(read(item).ok()?.text));
        }
        answer.with_notes(found.caveats()).rows(&found.matches)
    }
}

question! {
    struct Similar {
        /// A file or folder. The end of its path will do.
        path: Option<String>,
        /// Several files or folders, which are taken together.
        #[serde(default)]
        paths: Vec<String>,
    }
}

impl Tool for Similar {
    const NAME: &str = "similar";
    const DESCRIPTION: &str = "List the files that mean much the same as the given ones: parallel \
        implementations, examples to follow, and places that may need the same change.";

    fn call(self, workspace: &Workspace) -> Result<CallToolResult> {
        let map = workspace.map()?;
        let (index, answer, wanted) = self.begin(&map)?;
        let items = resolve(workspace, &index, self.path.iter().chain(&self.paths))?;
        ensure!(!items.is_empty(), "give `paths`, with at least one file or folder");
        answer.rows(&index.similar_to(&items, wanted)?)
    }
}

fn resolve<'a>(
    workspace: &Workspace,
    index: &Index,
    paths: impl IntoIterator<Item = &'a String>,
) -> Result<Selection> {
    paths.into_iter().try_fold(Selection::new(), |all, path| {
        Ok(all.union(&index.resolve(&workspace.relative(path))?))
    })
}

question! {
    struct Impact {
        /// The files or folders that a change touches; new files too.
        #[serde(default)]
        paths: Vec<String>,
        /// In place of paths: all that has changed since this branch or revision, committed or not.
        /// `HEAD` gives the uncommitted changes.
        diff: Option<String>,
    }
}

impl Tool for Impact {
    const NAME: &str = "impact";
    const DESCRIPTION: &str = "Say what a change can break: the files that import the changed ones, \
        directly or through others, those that usually change with them, and the tests to run.";

    fn call(self, workspace: &Workspace) -> Result<CallToolResult> {
        let Workspace { input, options, monitor, .. } = workspace;
        let proposal = match (&self.diff, self.paths.is_empty()) {
            (None, false) => Proposal::from_paths(self.paths.iter().map(|p| workspace.relative(p))),
            (Some(base), true) => {
                ensure!(
                    !base.contains("..") && !base.ends_with("^!"),
                    "give one revision as `diff`, and no range"
                );
                Proposal::from_diff(workspace.repository()?, base)?
                    .with_former_importers(input, options, monitor)?
            }
            _ => bail!("give either `paths` or `diff`"),
        };
        let map = workspace.map()?;
        let (index, answer, _) = self.begin(&map)?;
        let impact = index.impact(proposal.patch())?;
        let unknown =
            self.paths.iter().filter_map(|path| index.resolve(&workspace.relative(path)).err());
        let unknown = unknown.map(|error| format!("taken for a new file: {error}"));
        let (tests, others): (Vec<_>, Vec<_>) =
            impact.affected.iter().partition(|one| one.relation == Relation::Test);
        answer.with_notes(unknown.chain(impact.warnings.iter().cloned())).object(&json!({
            "risk": impact.risk,
            "results": others,
            "tests": tests,
            "changed_tests": impact.changed_tests,
        }))
    }
}

question! {
    struct Structure {}
}

impl Tool for Structure {
    const NAME: &str = "structure";
    const DESCRIPTION: &str = "Say how the code base is built: its packages and parts, the layer of \
        each and what it depends on, and the cycles of imports.";

    fn call(self, workspace: &Workspace) -> Result<CallToolResult> {
        let map = workspace.map()?;
        let (index, answer, _) = self.begin(&map)?;
        let structure = index.structure()?;
        let gaps = Some(&structure.gaps).filter(|gaps| !gaps.is_empty());
        answer
            .with_notes(gaps.map(|gaps| format!("links and cycles may be missing: {gaps}")))
            .object(&json!({
                "packages": structure.packages,
                "parts": structure.parts,
                "cycles": structure.cycles,
            }))
    }
}

question! {
    struct Hotspots {}
}

impl Tool for Hotspots {
    const NAME: &str = "hotspots";
    const DESCRIPTION: &str = "List the files that are both complex and often changed, where \
        defects are likeliest. Needs git history.";

    fn call(self, workspace: &Workspace) -> Result<CallToolResult> {
        let map = workspace.map()?;
        let (index, answer, wanted) = self.begin(&map)?;
        answer.rows(&index.hotspots(wanted)?)
    }
}

question! {
    struct Experts {
        /// Files or folders.
        paths: Vec<String>,
    }
}

impl Tool for Experts {
    const NAME: &str = "experts";
    const DESCRIPTION: &str = "Name the people who know some files or folders best, with the \
        evidence. Needs git history.";

    fn call(self, workspace: &Workspace) -> Result<CallToolResult> {
        ensure!(!self.paths.is_empty(), "give at least one file or folder in `paths`");
        let map = workspace.map()?;
        let (index, answer, wanted) = self.begin(&map)?;
        let paths: Vec<_> = self.paths.iter().map(|path| workspace.relative(path)).collect();
        answer.rows(&index.experts(&paths, wanted)?)
    }
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Changes {
    /// The earlier revision: a tag, hash, branch or date.
    from: String,
    /// The later revision; by default HEAD.
    to: Option<String>,
    /// The most results to give. Without it, the answer is kept to about 1,000 tokens.
    top: Option<NonZeroUsize>,
}

impl Tool for Changes {
    const NAME: &str = "changes";
    const DESCRIPTION: &str = "Sum up what changed between two revisions: the files, lines and \
        people, grouped by part. Uncommitted edits are not seen.";

    fn call(self, workspace: &Workspace) -> Result<CallToolResult> {
        let Workspace { options, monitor, .. } = workspace;
        let (source, to) = (workspace.repository()?, self.to.as_deref());
        let changes = sylva_analysis::changes(source, &self.from, to, options, monitor)?;
        let top = self.top.map(NonZeroUsize::get);
        Answer::about(&workspace.map_of_text()?.dataset, &changes.warnings, top)
            .object(&json!({ "from": changes.from, "to": changes.to, "results": changes.parts }))
    }
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Draw {
    /// `forest` (the default), `topics`, `galaxy`, `treemap`, `graph` or `cloud`.
    view: Option<String>,
    /// One of the view's presets, such as `hotspots`. A wrong name gets a list of them.
    preset: Option<String>,
    /// Columns for the view's channels, such as {"color": "main_author"}.
    #[serde(default)]
    encode: BTreeMap<String, String>,
    /// Draw only the files that match, such as `path ~ "src/**"`.
    filter: Option<String>,
    /// Files or folders to highlight.
    #[serde(default)]
    paths: Vec<String>,
}

impl Tool for Draw {
    const NAME: &str = "draw";
    const DESCRIPTION: &str = "Draw the code base as a PNG: a map of its parts, a treemap of its \
        folders, a graph of its imports, or a cloud of its words. Can highlight some files.";

    fn call(self, workspace: &Workspace) -> Result<CallToolResult> {
        let kind = self.view.as_deref().map_or(Ok(ViewKind::Forest), str::parse)?;
        let spec = Spec::new(kind)
            .given(self.preset.as_deref(), Spec::with_preset)
            .given(self.filter.as_deref(), Spec::with_filter)
            .given(&self.encode, |spec, (channel, column)| spec.with_encoding(channel, column));
        let map = workspace.map()?;
        let highlight =
            Some(resolve(workspace, &map.index, &self.paths)?).filter(|h| !h.is_empty());
        let view = View::new(std::sync::Arc::clone(&map.dataset), &spec)?;
        let frame = Frame::new(PICTURE_SIZE).given(highlight, Frame::with_highlight);
        // Looking for a GPU would talk to the display server.
        let png =
            view.picture(&frame).to_image(&mut Renderer::new(Backend::Cpu)?, 1.0)?.to_png()?;
        let mut result = Answer::about(&map.dataset, &map.warnings, None)
            .with_notes(view.warnings().iter().cloned())
            .object(&json!({ "view": kind.to_string(), "shown": view.shown().len() }))?;
        result.content.insert(0, ContentBlock::image(BASE64_STANDARD.encode(png), "image/png"));
        Ok(result)
    }
}
