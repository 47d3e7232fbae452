//! DOT, GraphML, edge lists and CodeCharta's files.

use sylva_dataset::{Export, FileErrorKind, Format, ItemId};

use crate::samples::{complete, csv, edges, error, read, try_read, written};

#[test]
fn dot_gives_nodes_with_columns_and_weighted_edges() {
    let dataset = read(
        "g.dot",
        r#"/* trees */ strict DiGraph "g" {
             rankdir=LR; node [size=1, fontname=Arial]
             a [label="Old\n" + "\"oak\"", pos="1,2!"]
             subgraph cluster_0 { label=<The <b>wood</b>>; node [size=2]; b; -1.5 }
             a:port:n -> b -> {c "d\
e"} [weight=3] // fan
             a -> b
           }"#,
    );
    assert_eq!(
        csv(&dataset),
        "id,size,label,x,y,cluster\na,1,\"Old \"\"oak\"\"\",1,2,\nb,2,,,,The wood\n'-1.5,2,,,,The wood\nc,1,,,,\nde,1,,,,\n"
    );
    assert_eq!(edges(&dataset), ["a>b link 3", "b>c link 3", "b>de link 3"]);
}

#[test]
fn dot_is_known_by_its_content_and_may_be_undirected() {
    assert_eq!(edges(&read("standard input", "graph {\n1--2}")), ["1>2 undirected 1"]);
}

#[test]
fn dot_errors_name_the_line() {
    assert_eq!(
        error("g.dot", "digraph {\n a -> ;\n}"),
        "g.dot, line 2: expected a name, but found `;`"
    );
    assert!(
        error("g.dot", "digraph {\r\n a [label=\"x]\r\n}").starts_with("g.dot, line 2: the string")
    );
    assert!(error("g.dot", "digraph {\n a -> b").starts_with("g.dot, line 1: the `{`"));
}

#[test]
fn a_chain_of_any_length_needs_no_stack() {
    let chain: Vec<String> = (0..50_000).map(|node| node.to_string()).collect();
    assert_eq!(read("g.dot", format!("digraph {{ {} }}", chain.join("->"))).edges().len(), 49_999);
}

#[test]
fn graphml_applies_defaults_and_names_nodes_by_label() {
    let dataset = read(
        "g.graphml",
        r#"<graphml xmlns:y="urn:y"><key id="d0" for="node" attr.name="size"><default>7</default></key>
             <key id="d1" for="edge" attr.name="weight"/><key id="d2" for="node" attr.name="label"/>
             <graph edgedefault="undirected">
               <edge source="n0" target="n1"><data key="d1">0.5</data></edge>
               <node id="n0"><data key="d0">3</data><data key="d2">Oak</data></node>
               <node id="n1"><data key="g"><y:ShapeNode><y:NodeLabel>Elm</y:NodeLabel></y:ShapeNode></data></node>
             </graph></graphml>"#,
    );
    assert_eq!(csv(&dataset), "id,size,label\nn0,3,Oak\nn1,7,Elm\n");
    assert_eq!(edges(&dataset), ["Oak>Elm undirected 0.5"]);
}

#[test]
fn edge_lists_parent_columns_and_node_link_json_are_graphs() {
    assert_eq!(
        edges(&read("g.csv", "Source;Target;Type;Weight\n007;b;Directed;0,5\nb;b;Undirected;\n")),
        ["007>b link 0.5", "b>b undirected 1"]
    );
    assert_eq!(edges(&read("g.csv", "id,parent\n0,-1\n1,0\n")), ["0>1 link 1"]);
    let json = r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 4}]}"#;
    assert_eq!(edges(&read("g.json", json)), ["b>a link 4"]);
    assert_eq!(read("flights.csv", "name,from,to\nXY1,OSL,BER\n").len(), 1);
}

const CODECHARTA: &str = r#"{"checksum": "0", "data": {"projectName": "wood", "apiVersion": "1.3",
  "nodes": [{"name": "root", "type": "Folder", "children": [
    {"name": "src", "type": "Folder", "children": [{"name": "a.c", "type": "File", "attributes": {"rloc": 10, "mcc": 2.5}, "children": [], "link": ""}]},
    {"name": "b.c", "type": "File", "attributes": {"rloc": 0, "lines": 4}}]}],
  "edges": [{"fromNodeName": "/root/src/a.c", "toNodeName": "/root/b.c", "attributes": {"pairingRate": 80, "temporal_coupling": 0.5}}]}}"#;

#[test]
fn codecharta_metrics_also_get_the_names_that_views_look_for() {
    let dataset = read("p.cc.json", CODECHARTA);
    assert_eq!(dataset.name(), "wood");
    assert_eq!(
        csv(&dataset),
        "path,rloc,mcc,lines,code_lines,complexity\nsrc/a.c,10,2.5,,10,2.5\nb.c,0,,4,0,\n"
    );
    assert_eq!(
        edges(&dataset),
        ["src/a.c>b.c pairingRate 80", "src/a.c>b.c temporal_coupling 0.5"]
    );
}

#[test]
fn codecharta_metrics_and_edges_survive_both_versions() {
    let dataset = read("p.cc.json", CODECHARTA);
    for format in [Format::CodeCharta, Format::CodeCharta2] {
        let text = written(&Export::new(&dataset), format);
        assert!(!text.contains("code_lines"), "{text}");
        assert_eq!(read("p.cc.json", text), dataset);
    }
}

#[test]
fn codecharta_2_has_its_ids_its_metric_names_and_our_words() {
    let text = written(&Export::new(&complete()), Format::CodeCharta2);
    // The first 16 digits of `printf Folder/ | sha256sum`.
    assert!(
        text.contains(r#"{"id":"164ddff4bb1345e1","name":"root""#) && text.contains(r#""loc":120"#),
        "{text}"
    );
    let dataset = read("p.cc.json", text);
    let (words, oak) = (dataset.words().unwrap(), ItemId::new(0));
    assert_eq!(words.count(oak, words.index_of("leaf").unwrap()), 3);
}

#[test]
fn a_later_codecharta_format_is_refused() {
    assert_eq!(
        try_read("p.cc.json", CODECHARTA.replace("1.3", "3.0")).unwrap_err().kind(),
        FileErrorKind::Newer
    );
}
