; C, and what C++ shares with it. Includes are found before parsing.

(function_definition body: (_)) @function
(function_declarator declarator: [(identifier) (parenthesized_declarator)] @name)

(struct_specifier name: (_) @name body: (_)) @class @open
(union_specifier name: (_) @name body: (_)) @class @open
(type_definition
  type: (struct_specifier !name body: (_)) @class @open
  declarator: (type_identifier) @name)

["if" "for" "while" "case" "?"] @decision
(binary_expression operator: ["&&" "||"] @decision)

[(if_statement) (for_statement) (while_statement) (do_statement) (switch_statement)] @nest
(else_clause (if_statement) @chain)

; Members and references

(field_declaration declarator: (_)) @field

(call_expression function: (identifier) @call)
(call_expression function: (field_expression argument: (_) @receiver field: (_) @call))
(type_identifier) @type
(parameter_declaration declarator: (identifier) @local)
(declaration declarator: (identifier) @local)
(init_declarator declarator: (identifier) @local)
(pointer_declarator declarator: (identifier) @local)
