(function_declaration name: (_) @name) @function
(function_definition) @function
(assignment_statement
  (variable_list . name: (_) @name)
  (expression_list . value: (function_definition) @function))
(field name: (identifier) @name value: (function_definition) @function @property)

["if" "elseif" "for" "while" "until" "and" "or"] @decision
[(if_statement) (for_statement) (while_statement) (repeat_statement)] @nest

((function_call name: (identifier) @_callee) @import (#eq? @_callee "require"))

; Members and references

((assignment_statement
  (expression_list . [
    (function_call name: (identifier) @_callee)
    (dot_index_expression table: (function_call name: (identifier) @_callee))
  ])) @import
  (#eq? @_callee "require"))

(function_call name: (identifier) @call)
(function_call name: (dot_index_expression table: (_) @receiver field: (_) @call))
(function_call name: (method_index_expression table: (_) @receiver method: (_) @call))
(parameters (identifier) @local)
(variable_declaration (assignment_statement (variable_list (identifier) @local))) @from
(for_generic_clause (variable_list (identifier) @local))
