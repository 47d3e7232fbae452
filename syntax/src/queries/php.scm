(function_definition name: (_) @name) @function
(method_declaration name: (_) @name body: (_)) @function

(class_declaration name: (_) @name) @class @open
(trait_declaration name: (_) @name) @class @abstract @open
(enum_declaration name: (_) @name) @class @open
(interface_declaration name: (_) @name) @class @abstract @open
(base_clause [(name) (qualified_name)] @parent @type)
(class_interface_clause [(name) (qualified_name)] @parent @type)
(use_declaration [(name) (qualified_name)] @parent @type)
(const_element . (name) @variable)

[
  (if_statement) (else_if_clause) (for_statement) (foreach_statement) (while_statement)
  (do_statement) (case_statement) (match_conditional_expression) (catch_clause)
  (conditional_expression)
] @decision
(binary_expression operator: ["&&" "||" "??" "and" "or"] @decision)

[
  (if_statement) (for_statement) (foreach_statement) (while_statement) (do_statement)
  (switch_statement) (match_expression) (try_statement)
] @nest
(else_clause body: (if_statement) @chain)

[
  (namespace_use_declaration) (require_expression) (require_once_expression) (include_expression)
  (include_once_expression)
] @import
(namespace_definition name: (_) @namespace)

(named_type) @type
(attribute . [(name) (qualified_name)] @type)
(object_creation_expression [(name) (qualified_name)] @type)
(scoped_call_expression scope: [(name) (qualified_name)] @type)
(scoped_property_access_expression scope: [(name) (qualified_name)] @type)
(class_constant_access_expression . [(name) (qualified_name)] @type)
(binary_expression operator: "instanceof" right: [(name) (qualified_name)] @type)
(function_call_expression function: [(name) (qualified_name)] @type)

; Members and references

(method_declaration) @method
[(property_declaration) (property_promotion_parameter)] @field
(visibility_modifier ["private" "protected"]) @private
(class_declaration (abstract_modifier) @abstract)

(function_call_expression function: [(name) (qualified_name)] @call)
(scoped_call_expression scope: (_) @receiver name: (name) @call)
(member_call_expression object: (_) @receiver name: (name) @call)
(nullsafe_member_call_expression object: (_) @receiver name: (name) @call)

(visibility_modifier "protected") @protected
(member_access_expression object: (variable_name) @receiver name: (name) @state.member)
