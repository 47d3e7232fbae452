(function_declaration name: _ @name body: (_)) @function
(init_declaration "init" @name body: (_)) @function
(deinit_declaration "deinit" @name) @function
(subscript_declaration "subscript" @name) @function
(property_declaration name: (_) @name computed_value: (_ (statements))) @function
(property_declaration
  name: (_) @name
  (_ [(computed_getter) (computed_setter) (computed_modify) (willset_clause) (didset_clause)] @function))

(class_declaration declaration_kind: ["class" "struct" "enum" "actor"] name: (_) @name) @class
(class_declaration declaration_kind: "extension" name: (_) @name) @extension
(protocol_declaration name: (_) @name) @class @abstract @open
(inheritance_specifier) @parent
(typealias_declaration name: (type_identifier) @typedef)
(property_declaration name: (pattern (simple_identifier) @variable)) @from

[
  (if_statement) (guard_statement) (for_statement) (while_statement) (repeat_while_statement)
  (catch_block) (ternary_expression) (conjunction_expression) (disjunction_expression)
  (nil_coalescing_expression)
] @decision
(switch_entry "case" @decision)

[
  (if_statement) (guard_statement) (for_statement) (while_statement) (repeat_while_statement)
  (switch_statement) (do_statement)
] @nest
(if_statement (if_statement) @chain)

(import_declaration) @import
(visibility_modifier ["private" "fileprivate"] @unexported)
((attribute) @entry (#eq? @entry "@main"))

(user_type) @type
(call_expression . (simple_identifier) @value)
(navigation_expression target: (simple_identifier) @value)
(parameter name: (simple_identifier) @local)
(lambda_parameter name: (simple_identifier) @local)

; Members and references

(protocol_function_declaration) @method
(class_body (property_declaration) @field)
(protocol_property_declaration) @field
(visibility_modifier ["public" "open"]) @public

(call_expression . (simple_identifier) @call)
(call_expression .
  (navigation_expression target: (_) @receiver suffix: (navigation_suffix (simple_identifier) @call)))

(visibility_modifier ["private" "fileprivate"]) @private
