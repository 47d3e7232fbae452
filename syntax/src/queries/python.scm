(function_definition name: (_) @name) @function

(class_definition name: (_) @name) @class @open
(class_definition superclasses: (argument_list [(identifier) (attribute) (subscript)] @parent))

["if" "elif" "for" "while" "except" "and" "or"] @decision
(case_clause) @decision

[(if_statement) (for_statement) (while_statement) (try_statement) (match_statement)] @nest

(import_statement name: [(dotted_name) @import (aliased_import name: (_) @import)])
(import_from_statement
  module_name: (_) @from
  name: [(dotted_name) @import (aliased_import name: (_) @import)])
(import_from_statement module_name: (_) @import (wildcard_import))

; Members and references

(class_definition body: (block (expression_statement (assignment left: (identifier))) @field))
((function_definition name: (_) @private) (#match? @private "^_(.*[^_])?_?$"))
((class_definition body: (block (expression_statement (assignment left: (identifier) @private))))
  (#match? @private "^_(.*[^_])?_?$"))
((class_definition superclasses: (_) @abstract) (#match? @abstract "\\b(ABC|ABCMeta|Protocol)\\b"))
((decorator) @abstract (#match? @abstract "^@(abc\\.)?abstract"))

(call function: (identifier) @call @type)
(call function: (attribute object: (_) @receiver attribute: (_) @call @type))
(attribute object: (identifier) @type)
(type [(identifier) (attribute)] @type)
