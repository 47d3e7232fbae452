//! The grammar of DOT, which fills a [`Graph`].

use std::collections::HashSet;

use super::lexer::{Lexer, Token};
use crate::file_error::{Problem, cite};
use crate::limits;
use crate::read::graph::Graph;

type Attributes = Vec<(String, String)>;

/// What a graph or subgraph passes on to the nodes and edges in it.
#[derive(Clone, Default)]
struct Scope {
    node_defaults: Attributes,
    edge_defaults: Attributes,
    depth: usize,
}

pub(super) struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    line: usize,
    graph: Graph,
    is_directed: bool,
    /// The edges so far of a `strict` graph, which has no parallel ones.
    distinct_edges: Option<HashSet<[usize; 2]>>,
    clustered: HashSet<usize>,
    /// The names and subgraphs so far. A statement is held in memory until it ends.
    mentions: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Result<Self, Problem> {
        let mut lexer = Lexer::new(text);
        let (token, line) = lexer.next()?;
        let (graph, clustered) = (Graph::new()?, HashSet::new());
        Ok(Self {
            lexer,
            token,
            line,
            graph,
            is_directed: true,
            distinct_edges: None,
            clustered,
            mentions: 0,
        })
    }

    /// Reads every graph in the text into one.
    pub fn graphs(mut self) -> Result<Graph, Problem> {
        loop {
            self.distinct_edges = self.eat_keyword("strict")?.then(HashSet::new);
            self.is_directed = self.eat_keyword("digraph")?;
            if !self.is_directed && !self.eat_keyword("graph")? {
                return Err(self.expected("`graph` or `digraph`"));
            }
            self.eat_id()?;
            self.block(Scope::default(), None)?;
            self.eat_sign(';')?;
            if self.token == Token::End {
                return Ok(self.graph);
            }
        }
    }

    /// Reads `{ ... }`, and returns the nodes that it names.
    fn block(&mut self, mut scope: Scope, name: Option<String>) -> Result<Vec<usize>, Problem> {
        let opening = self.line;
        self.count_mention()?;
        limits::check(scope.depth, limits::DEPTH, "levels of subgraphs")
            .map_err(|p| p.on_line(opening))?;
        if !self.eat_sign('{')? {
            return Err(self.expected("`{`"));
        }
        let (mut members, mut own) = (Vec::new(), Attributes::new());
        while !self.eat_sign('}')? {
            if self.token == Token::End {
                return Err(Problem::at(opening, "the `{` that opens here is never closed"));
            }
            if !self.eat_sign(';')? && !self.eat_sign(',')? {
                self.statement(&mut scope, &mut own, &mut members)?;
            }
        }
        let mut seen = HashSet::new();
        members.retain(|&node| seen.insert(node));
        if let Some(name) = name.filter(|name| name.starts_with("cluster")) {
            let label = own
                .iter()
                .rfind(|(key, _)| key == "label")
                .map(|(_, label)| super::label(label, &name));
            for &node in members.iter().filter(|&&node| self.clustered.insert(node)) {
                self.graph.set(node, "cluster", label.as_deref().unwrap_or(&name))?;
            }
        }
        Ok(members)
    }

    fn statement(
        &mut self,
        scope: &mut Scope,
        own: &mut Attributes,
        members: &mut Vec<usize>,
    ) -> Result<(), Problem> {
        if self.eat_keyword("node")? {
            return self.defaults(&mut scope.node_defaults);
        } else if self.eat_keyword("edge")? {
            return self.defaults(&mut scope.edge_defaults);
        } else if self.eat_keyword("graph")? {
            return self.attributes(own);
        }
        let id = self.eat_id_unless_subgraph()?;
        if let Some(key) = &id
            && self.eat_sign('=')?
        {
            return assign(own, key.clone(), self.id()?);
        }
        let mut chain = vec![self.end(id, scope)?];
        while self.token == Token::Edge {
            self.advance()?;
            self.graph.expect_edges(chain.len())?;
            let id = self.eat_id_unless_subgraph()?;
            chain.push(self.end(id, scope)?);
        }
        members.extend(chain.iter().flatten());
        let mut attributes =
            if chain.len() > 1 { scope.edge_defaults.clone() } else { Attributes::new() };
        self.attributes(&mut attributes)?;
        match chain.as_slice() {
            [nodes] => nodes
                .iter()
                .try_for_each(|&node| super::describe(&mut self.graph, node, &attributes)),
            _ => {
                chain.windows(2).try_for_each(|pair| self.connect(&pair[0], &pair[1], &attributes))
            }
        }
    }

    /// The nodes at one end of an edge: a subgraph, or the list that starts with `first`.
    fn end(&mut self, first: Option<String>, scope: &Scope) -> Result<Vec<usize>, Problem> {
        let Some(mut id) = first else {
            let name = if self.eat_keyword("subgraph")? { self.eat_id()? } else { None };
            return self.block(Scope { depth: scope.depth + 1, ..scope.clone() }, name);
        };
        let mut nodes = Vec::new();
        loop {
            self.count_mention()?;
            let known = self.graph.len();
            let node = self.graph.node(&id.replace("\\\\", "\\"), Some(self.line))?;
            if node == known {
                super::describe(&mut self.graph, node, &scope.node_defaults)?;
            }
            nodes.push(node);
            // A port names a place on the node.
            while self.eat_sign(':')? {
                self.id()?;
            }
            let next = if self.eat_sign(',')? { self.eat_id()? } else { None };
            let Some(next) = next else { return Ok(nodes) };
            id = next;
        }
    }

    fn count_mention(&mut self) -> Result<(), Problem> {
        self.mentions += 1;
        limits::check(
            self.mentions,
            2 * limits::EDGES + limits::ROWS,
            "mentions of nodes and subgraphs",
        )
    }

    fn connect(
        &mut self,
        sources: &[usize],
        targets: &[usize],
        attributes: &Attributes,
    ) -> Result<(), Problem> {
        self.graph.expect_edges(sources.len().saturating_mul(targets.len()))?;
        let get = |name: &str| {
            attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
        };
        let kind = get("kind").map(|kind| kind.replace("\\\\", "\\"));
        // As Graphviz draws the arrows: `back` points at the tail, and `both` at either end.
        let (is_directed, turns): (bool, &[bool]) = match get("dir") {
            Some("forward") => (true, &[false]),
            Some("back") => (true, &[true]),
            Some("both") => (true, &[false, true]),
            Some("none") => (false, &[false]),
            _ => (self.is_directed, &[false]),
        };
        for &source in sources {
            for &target in targets {
                let (ahead, back) = ([source, target], [target, source]);
                let ends = if self.is_directed || source < target { ahead } else { back };
                if self.distinct_edges.as_mut().is_some_and(|edges| !edges.insert(ends)) {
                    continue;
                }
                for &is_turned in turns {
                    let ends = if is_turned { back } else { ahead };
                    self.graph.connect(ends, kind.as_deref(), get("weight"), is_directed)?;
                }
            }
        }
        Ok(())
    }

    /// Defaults are copied for every node and edge, so their size is limited.
    fn defaults(&mut self, defaults: &mut Attributes) -> Result<(), Problem> {
        self.attributes(defaults)?;
        let bytes = defaults.iter().map(|(key, value)| key.len() + value.len()).sum();
        limits::check(bytes, limits::NAME_BYTES, "bytes of default attributes")
    }

    /// Reads any number of `[key=value, ...]` lists.
    fn attributes(&mut self, attributes: &mut Attributes) -> Result<(), Problem> {
        while self.eat_sign('[')? {
            while !self.eat_sign(']')? {
                if !self.eat_sign(',')? && !self.eat_sign(';')? {
                    let key = self.eat_id()?.ok_or_else(|| self.expected("an attribute or `]`"))?;
                    let value = if self.eat_sign('=')? { self.id()? } else { "true".to_owned() };
                    assign(attributes, key, value)?;
                }
            }
        }
        Ok(())
    }

    fn advance(&mut self) -> Result<Token, Problem> {
        let (token, line) = self.lexer.next()?;
        self.line = line;
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn eat_if(&mut self, is_wanted: bool) -> Result<bool, Problem> {
        if is_wanted {
            self.advance()?;
        }
        Ok(is_wanted)
    }

    fn eat_sign(&mut self, sign: char) -> Result<bool, Problem> {
        self.eat_if(self.token == Token::Sign(sign))
    }

    fn sees_keyword(&self, keyword: &str) -> bool {
        matches!(&self.token, Token::Bare(word) if word.eq_ignore_ascii_case(keyword))
    }

    fn eat_keyword(&mut self, keyword: &str) -> Result<bool, Problem> {
        self.eat_if(self.sees_keyword(keyword))
    }

    fn eat_id(&mut self) -> Result<Option<String>, Problem> {
        let (Token::Bare(id) | Token::Quoted(id)) = &mut self.token else { return Ok(None) };
        let id = std::mem::take(id);
        self.advance()?;
        Ok(Some(id))
    }

    fn eat_id_unless_subgraph(&mut self) -> Result<Option<String>, Problem> {
        if self.sees_keyword("subgraph") || self.token == Token::Sign('{') {
            Ok(None)
        } else {
            self.id().map(Some)
        }
    }

    fn id(&mut self) -> Result<String, Problem> {
        self.eat_id()?.ok_or_else(|| self.expected("a name"))
    }

    fn expected(&self, what: &str) -> Problem {
        let found = match &self.token {
            Token::Bare(text) | Token::Quoted(text) => cite(text),
            Token::Edge => "an edge".to_owned(),
            Token::Sign(sign) => format!("`{sign}`"),
            Token::End => "the end of the file".to_owned(),
        };
        Problem::at(self.line, format!("expected {what}, but found {found}"))
    }
}

fn assign(attributes: &mut Attributes, key: String, value: String) -> Result<(), Problem> {
    const MOST: usize = 1024;
    attributes.retain(|(other, _)| *other != key);
    attributes.push((key, value));
    limits::check(attributes.len(), MOST, "attributes in one place")
}
