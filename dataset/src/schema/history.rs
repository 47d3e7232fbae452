//! What commits, revisions and coverage reports add.

super::declare! {
    History {
        COMMITS "commits" "commits" number None shown
            "The commits that changed it, through renames";
        RECENT_COMMITS "recent_commits" "recent commits" number None shown
            "Commits in the last `recent_days` before the analyzed commit";
        ACTIVITY "activity" "activity" number None hidden
            "Work on the file, fading with age";
        CHURN "churn" "churn" number Sum shown
            "Lines added and removed";
        AUTHORS "authors" "authors" number None shown
            "The people who changed it";
        MAIN_AUTHOR "main_author" "main author" text None shown
            "Who did the most work on it";
        MAIN_AUTHOR_SHARE "main_author_share" "main author share" number None shown
            "That person's share of the work, from 0 to 1";
        FIRST_CHANGED "first_changed" "first changed" date Min shown
            "The date of its first commit";
        LAST_CHANGED "last_changed" "last changed" date Max shown
            "The date of its last commit";
        MAIN_AUTHOR_LABEL "main_author_label" "main author" text None hidden
            "The main author, with `(left)` for someone who has made no commit for a year";
        ACTIVE_SHARE "active_share" "work by active people" number None shown
            "The share of the work on it by people who have not left, from 0 to 1";
        FIX_ACTIVITY "fix_activity" "activity of fixes" number None hidden
            "The part of `activity` from commits whose subjects say that they fix something";
        HOTSPOT "hotspot" "hotspot" number None shown
            "High for complex code that keeps changing";
    }
    Revision {
        CHANGE "change" "change" text None shown
            "`added`, `deleted`, `renamed`, `modified` or `unchanged`";
        TOPIC_DRIFT "topic_drift" "topic drift" number None shown
            "The share of its topic mixture that has changed since its first revision, from 0 to 1";
        BLOB "blob" "blob" text None hidden
            "The start of the hash of the file's content";
    }
    Coverage {
        COVERAGE "coverage" "coverage" number None shown
            "The share of its lines that the tests ran, from 0 to 1";
        COVERED_LINES "covered_lines" "covered lines" number None shown
            "Lines that the tests ran";
        UNCOVERED_LINES "uncovered_lines" "uncovered lines" number None shown
            "Lines that the tests did not run";
    }
}
