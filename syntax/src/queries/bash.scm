(function_definition name: (_) @name) @function

["if" "elif" "for" "while" "until" "&&" "||"] @decision
[(case_item) (ternary_expression)] @decision
((case_item . value: (_) @discount) (#eq? @discount "*"))

[(if_statement) (for_statement) (c_style_for_statement) (while_statement) (case_statement)] @nest

((command name: (_) @_verb . argument: (_) @import) (#any-of? @_verb "source" "."))

; Members and references

(command_name (word) @call)
