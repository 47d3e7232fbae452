; What JavaScript and TypeScript share.

(function_declaration name: (_) @name) @function
(generator_function_declaration name: (_) @name) @function
(method_definition name: (_) @name) @function
[(function_expression) (generator_function) (arrow_function)] @function
(function_expression name: (_) @name)
(variable_declarator name: (identifier) @name value: [(function_expression) (arrow_function)] @function)
(assignment_expression left: (_) @name right: [(function_expression) (arrow_function)] @function)
(pair key: (_) @name value: [(function_expression) (arrow_function)] @function)

(class_declaration name: (_) @name) @class @open
(class body: (_)) @class @open
(class name: (_) @name)
(variable_declarator name: (identifier) @name value: (class) @class)

["if" "for" "while" "case" "catch" "&&" "||" "??"] @decision
(ternary_expression) @decision

[
  (if_statement) (for_statement) (for_in_statement) (while_statement) (do_statement)
  (switch_statement) (try_statement)
] @nest
(else_clause (if_statement) @chain)

(import_statement source: (string) @import)
(export_statement source: (string) @import)
(call_expression function: (import) arguments: (arguments (string) @import))
((call_expression function: (identifier) @_callee arguments: (arguments . (string) @import))
  (#eq? @_callee "require"))

; Members and references

(method_definition name: (private_property_identifier) @private)

(call_expression function: (identifier) @call)
(call_expression function: (member_expression object: (_) @receiver property: (_) @call))
(new_expression constructor: [(identifier) (member_expression)] @type)
(member_expression object: (identifier) @type)
