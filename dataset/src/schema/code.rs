//! What the parser measures.

super::declare! {
    Code {
        FUNCTIONS "functions" "functions" number Sum shown
            "The functions and methods that it defines";
        CLASSES "classes" "classes" number Sum shown
            "The classes that it defines";
        COMPLEXITY "complexity" "complexity" number Sum shown
            "The cyclomatic complexity of all its code";
        MAX_COMPLEXITY "max_complexity" "max complexity" number None shown
            "The cyclomatic complexity of its worst function";
        NESTING "nesting" "nesting" number Max shown
            "The deepest nesting of control structures";
        IMPORTS "imports" "imports" number None shown
            "Files of the same source that it imports";
        IMPORTED_BY "imported_by" "imported by" number None shown
            "Files of the same source that import it";
        UNRESOLVED_IMPORTS "unresolved_imports" "unresolved imports" number Sum shown
            "Its imports that look like the project's own, but led to no file";
        PACKAGE "package" "package" text None shown
            "The package that holds it, as a manifest or the language declares it";
        ENTRY_POINT "entry_point" "entry point" number None hidden
            "1 if a program starts in it, by its code or by a manifest";
        UNPARSED "unparsed" "unparsed" number Sum hidden
            "1 for a source file that has no grammar or that the parser gave up on; 0 if it was parsed";
        DOUBTFUL "doubtful" "doubtful" number None hidden
            "1 if the parser had trouble with the file";
    }
    Unit {
        FILE "file" "file" text None shown
            "The file that a class or function is in";
        LINE "line" "line" number None shown
            "The line where a class or function starts";
        NAME "name" "name" text None shown
            "The name of a class or function";
        PARENTS "parents" "parents" text None shown
            "The names that a class inherits from";
        CHILDREN "children" "children" number None shown
            "The classes that inherit from a class";
        METHODS "methods" "methods" number None shown
            "The methods of a class";
        WMC "wmc" "WMC" number None shown
            "Weighted methods: the sum of their complexities";
        CBO "cbo" "CBO" number None shown
            "Coupling: the other classes that a class uses or inherits from";
        DIT "dit" "DIT" number None shown
            "Depth of inheritance: the longest chain of ancestors of a class";
        RFC "rfc" "RFC" number None shown
            "Response: the methods of a class, plus the other functions that they call";
        LCOM "lcom" "LCOM" number None shown
            "Lack of cohesion: pairs of methods that share no field, less those that share one";
        PUBLIC_SHARE "public_share" "public share" number None shown
            "The public part of the members of a class, from 0 to 1";
        ABSTRACT "abstract" "abstract" number None shown
            "1 for an interface, a trait or an abstract class";
        CLASS "class" "class" text None shown
            "The class that a function belongs to";
        ACCESS "access" "access" text None shown
            "`public`, `protected`, `internal` or `private`, for a method";
        CALLS "calls" "calls" number None shown
            "The functions that a function calls";
        CALLED_BY "called_by" "called by" number None shown
            "The functions that call a function";
        FILES "files" "files" number None shown
            "The files of a project";
    }
}
