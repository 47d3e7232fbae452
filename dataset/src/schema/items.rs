//! What every item has, and what the topics and the layout add.

super::declare! {
    Item {
        PATH "path" "path" text None shown
            "Relative to the source, with `/`. A byte that is not UTF-8 is written as `%E9`";
        PROJECT "project" "project" text None hidden
            "The name of the source";
        LANGUAGE "language" "language" text None shown
            "From the name, the first line or the content; unknown for other text";
        ROLE "role" "role" text None shown
            "`source`, `test`, `fixture`, `example`, `doc`, `build`, `style` or `data`";
        BYTES "bytes" "bytes" number Sum shown
            "Its size in bytes";
        LINES "lines" "lines" number Sum shown
            "Its size in lines";
        CODE_LINES "code_lines" "lines of code" number Sum shown
            "Lines with code, with or without a comment";
        COMMENT_LINES "comment_lines" "comment lines" number Sum shown
            "Lines with only a comment or a doc string. Prose, such as Markdown, counts here";
    }
    Model {
        PART "part" "part" text None shown
            "The name of the part of the code base that it belongs to";
        TOPIC "topic" "topic" code None hidden
            "The number of its largest topic; unknown if it has no words";
        TOPIC_LABEL "topic_label" "topic" text None shown
            "The name of that topic";
        X "x" "x" number None hidden
            "Its place in the forest and the topic map. Only nearness has meaning";
        Y "y" "y" number None hidden
            "The second axis of that place";
        X3 "x3" "x3" number None hidden
            "Its place in the galaxy";
        Y3 "y3" "y3" number None hidden
            "The second axis of that place, which points up";
        Z3 "z3" "z3" number None hidden
            "The third axis of that place";
    }
}
