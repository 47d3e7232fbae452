(method_declaration name: (_) @name body: (_)) @function
(constructor_declaration name: (_) @name body: (_)) @function
(destructor_declaration name: (_) @name body: (_)) @function
(local_function_statement name: (_) @name body: (_)) @function
(operator_declaration operator: _ @name body: (_)) @function
(conversion_operator_declaration type: (_) @name body: (_)) @function
(accessor_declaration name: _ @name body: (_)) @function

(class_declaration name: (_) @name) @class
(struct_declaration name: (_) @name) @class
(record_declaration name: (_) @name) @class
(enum_declaration name: (_) @name) @class
(interface_declaration name: (_) @name) @class @abstract @open
(base_list [(identifier) (generic_name) (qualified_name) (primary_constructor_base_type)] @parent)

["if" "for" "foreach" "while" "case" "catch"] @decision
(conditional_expression) @decision
(switch_expression_arm) @decision
(binary_expression operator: ["&&" "||" "??"] @decision)

[
  (if_statement) (for_statement) (foreach_statement) (while_statement) (do_statement)
  (switch_statement) (switch_expression) (try_statement)
] @nest
(if_statement alternative: (if_statement) @chain)

(using_directive [(identifier) (qualified_name)] @import .)
(namespace_declaration name: (_) @namespace)
(file_scoped_namespace_declaration name: (_) @namespace)

(_ type: (identifier) @type)
(method_declaration returns: (identifier) @type)
(base_list (identifier) @type)
(generic_name (identifier) @type)
(type_argument_list (identifier) @type)
(member_access_expression expression: (identifier) @type)

; Members and references

(method_declaration) @method
[(field_declaration) (property_declaration) (event_field_declaration)] @field
(modifier "public") @public
(modifier ["private" "protected"]) @private
(class_declaration (modifier "abstract") @abstract)

(invocation_expression function: [(identifier) (generic_name)] @call)
(invocation_expression function: (member_access_expression expression: _ @receiver name: (_) @call))
