(method_declaration name: (_) @name body: (_)) @function
(constructor_declaration name: (_) @name body: (_)) @function
(destructor_declaration name: (_) @name body: (_)) @function
(local_function_statement name: (_) @name body: (_)) @function
(operator_declaration operator: _ @name body: (_)) @function
(conversion_operator_declaration type: (_) @name body: (_)) @function
(property_declaration name: (_) @name value: (arrow_expression_clause)) @function
(indexer_declaration "this" @name value: (arrow_expression_clause)) @function
(property_declaration name: (_) @name accessors: (accessor_list (accessor_declaration body: (_)) @function))
(accessor_declaration name: _ @name body: (_)) @function

(class_declaration name: (_) @name) @class
(struct_declaration name: (_) @name) @class
(record_declaration name: (_) @name) @class
(enum_declaration name: (_) @name) @class
(interface_declaration name: (_) @name) @class @abstract @open
(base_list [(identifier) (generic_name) (qualified_name) (primary_constructor_base_type)] @parent)
(modifier "partial" @partial)
(delegate_declaration name: (_) @typedef)

["if" "for" "foreach" "while" "case" "catch"] @decision
(conditional_expression) @decision
(switch_expression_arm) @decision
(switch_expression_arm . (discard) . (_) .) @discount
(binary_expression operator: ["&&" "||" "??"] @decision)

[
  (if_statement) (for_statement) (foreach_statement) (while_statement) (do_statement)
  (switch_statement) (switch_expression) (try_statement)
] @nest
(if_statement alternative: (if_statement) @chain)

(using_directive) @import
(namespace_declaration name: (_) @namespace)
(file_scoped_namespace_declaration name: (_) @namespace)
(global_statement) @entry
((method_declaration name: (_) @extending parameters: (parameter_list . (parameter . (modifier) @_modifier)))
  (#eq? @_modifier "this"))

(_ type: (identifier) @type)
(method_declaration returns: (identifier) @type)
(base_list (identifier) @type)
(generic_name (identifier) @type)
(type_argument_list (identifier) @type)
(qualified_name) @type
(attribute name: (identifier) @type)
(is_expression right: (identifier) @type)
(as_expression right: (identifier) @type)
(constant_pattern (identifier) @value)
(member_access_expression expression: (identifier)) @value
(invocation_expression function: (member_access_expression name: (_) @member))
(property_declaration name: (_) @local)
(variable_declarator name: (_) @local)
(parameter name: (_) @local)

; Members and references

(method_declaration) @method
[(field_declaration) (property_declaration) (event_field_declaration)] @field
(modifier "public") @public
(modifier ["private" "protected"]) @private
(class_declaration (modifier "abstract") @abstract)

(implicit_parameter) @local
(foreach_statement left: (identifier) @local)
(invocation_expression function: [(identifier) (generic_name)] @call)
(invocation_expression function: (member_access_expression expression: _ @receiver name: (_) @call))

(modifier "protected") @protected
(modifier "internal") @internal
(member_access_expression expression: _ @receiver name: (identifier) @state.member)
(variable_declarator name: (_) @state.declared)
(property_declaration name: (_) @state.declared)
(parameter name: (_) @state.declared)
(foreach_statement left: (identifier) @state.declared)
(identifier) @state.bare
