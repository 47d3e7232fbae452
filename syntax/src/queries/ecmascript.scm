; What JavaScript and TypeScript share.

(function_declaration name: (_) @name) @function
(generator_function_declaration name: (_) @name) @function
(method_definition name: (_) @name) @function
[(function_expression) (generator_function) (arrow_function)] @function
(function_expression name: (_) @name)
(variable_declarator name: (identifier) @name value: [(function_expression) (arrow_function)] @function)
(assignment_expression left: (_) @name right: [(function_expression) (arrow_function)] @function)
(pair key: (_) @name value: [(function_expression) (arrow_function)] @function @property)
(object (method_definition) @property)

; A function in a wrapper has the name of the whole, as in `const Knob = forwardRef(() => ...)`.
((variable_declarator
  name: (identifier) @name
  value: (call_expression
    function: (_) @_wrapper
    arguments: (arguments . [
      (function_expression) @function
      (arrow_function) @function
      (call_expression arguments: (arguments . [(function_expression) (arrow_function)] @function))
    ])))
  (#match? @_wrapper "^(\\w+\\.)?(memo|forwardRef|observer|useCallback|useEvent|useEffectEvent|memoize|debounce|throttle|once|cache)$|^(with|throttle|debounce)[A-Z]\\w*$"))

(class_declaration name: (_) @name) @class @open
(class body: (_)) @class @open
(class name: (_) @name)
(variable_declarator name: (identifier) @name value: (class) @class)
(variable_declarator name: (identifier) @variable)

["if" "for" "while" "case" "catch" "&&" "||" "??"] @decision
(ternary_expression) @decision

[
  (if_statement) (for_statement) (for_in_statement) (while_statement) (do_statement)
  (switch_statement) (try_statement)
] @nest
(else_clause (if_statement) @chain)

(import_statement) @import
(export_statement source: (_)) @import
(export_statement (export_clause) !source) @import
(call_expression function: (import)) @import
((call_expression function: (identifier) @_callee arguments: (arguments . [(string) (template_string)] .)) @import
  (#eq? @_callee "require"))
((variable_declarator value: [
  (call_expression function: (identifier) @_callee)
  (member_expression object: (call_expression function: (identifier) @_callee))
]) @import
  (#eq? @_callee "require"))
(export_statement "default" [(identifier) @default declaration: (_ name: (_) @default)])
((assignment_expression
  left: (member_expression) @_target
  right: [(identifier) @default (function_expression name: (_) @default) (class name: (_) @default)])
  (#eq? @_target "module.exports"))

; Members and references

(method_definition name: (private_property_identifier) @private)

(call_expression function: (identifier) @call)
(call_expression function: (member_expression object: (_) @receiver property: (_) @call))
(new_expression constructor: [(identifier) (member_expression)] @type)
(member_expression object: (identifier) @type)
(arrow_function parameter: (identifier) @local)
(catch_clause parameter: (identifier) @local)
(for_in_statement left: (identifier) @local)
(shorthand_property_identifier_pattern) @local
(pair_pattern value: (identifier) @local)
(array_pattern (identifier) @local)
(rest_pattern (identifier) @local)
(assignment_pattern left: (identifier) @local)

(member_expression object: (this) property: (_) @state.member)
