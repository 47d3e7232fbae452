(function_declaration name: (_) @name body: (_)) @function
(test_declaration [(string (string_content) @name) (identifier) @name]) @function @property

(variable_declaration
  . (identifier) @name
  [(struct_declaration) (enum_declaration) (union_declaration) (opaque_declaration)] @class)
(variable_declaration ["const" "var"] . (identifier) @variable)

["if" "for" "while" "and" "or" "orelse" "catch" "try"] @decision
(switch_case) @decision
(switch_expression) @discount

[
  (if_statement) (if_expression) (for_statement) (for_expression) (while_statement)
  (while_expression) (switch_expression)
] @nest
(else_clause (if_statement) @chain)
(if_expression "else" . (if_expression) @chain)

((builtin_function . (builtin_identifier) @_callee) @import (#eq? @_callee "@import"))
((variable_declaration [
  (builtin_function . (builtin_identifier) @_callee)
  (field_expression object: (builtin_function . (builtin_identifier) @_callee))
]) @import
  (#eq? @_callee "@import"))

; Members and references

(container_field) @field @public
(function_declaration "pub" @public)

(call_expression function: (identifier) @call)
(call_expression function: (field_expression object: (_) @receiver member: (_) @call))
(field_expression object: (identifier) @type)
(parameter type: (identifier) @type)
(container_field type: (identifier) @type)
