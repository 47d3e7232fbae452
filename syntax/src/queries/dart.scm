(function_declaration signature: (_ name: (_) @name)) @function
(getter_declaration signature: (_ name: (_) @name)) @function
(setter_declaration signature: (_ name: (_) @name)) @function
(local_function_declaration (function_signature name: (_) @name)) @function
(method_declaration body: (_)) @function
(method_signature [
  (function_signature name: (_) @name)
  (getter_signature name: (_) @name)
  (setter_signature name: (_) @name)
  (operator_signature operator: _ @name)
  (constructor_signature name: (identifier) @name . parameters: (_))
  (factory_constructor_signature name: (identifier) @name . parameters: (_))
])

(class_declaration name: (_) @name) @class @open
(mixin_declaration name: (_) @name) @class @abstract @open
(enum_declaration name: (_) @name) @class @open
(extension_declaration class: (_) @name) @extension @open
(superclass type: (_) @parent)
(mixins (type) @parent)
(interfaces (type) @parent)
(type_alias (type_identifier) @typedef)
(static_final_declaration name: (_) @variable)
(initialized_identifier name: (_) @variable)

["if" "for" "while" "case" "&&" "||" "??"] @decision
[(conditional_expression) (switch_expression_case)] @decision
((switch_expression_case . (constant_pattern) @discount) (#eq? @discount "_"))
(try_statement (block) . ["on" (catch_clause)] @decision)

[
  (if_statement) (for_statement) (while_statement) (do_statement) (switch_statement)
  (switch_expression) (try_statement)
] @nest
(if_statement alternative: (if_statement) @chain)

[(import_or_export) (part_directive) (part_of_directive)] @import

(type_identifier) @type
(call_expression function: (identifier) @value)
(member_expression object: (identifier) @value)
(formal_parameter name: (_) @local)
(initialized_variable_declaration name: (_) @local)

; Members and references

(declaration (function_signature)) @method
(declaration (initialized_identifier_list)) @field
((function_signature name: (_) @private) (#match? @private "^_"))
((initialized_identifier name: (_) @private) (#match? @private "^_"))
(class_declaration "abstract" @abstract)

(call_expression function: (identifier) @call)
(call_expression function: (member_expression object: _ @receiver property: (_) @call))
