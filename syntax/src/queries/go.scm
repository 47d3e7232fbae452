(function_declaration name: (_) @name body: (_)) @function
(method_declaration name: (_) @name body: (_)) @function
(method_declaration receiver: (parameter_list (parameter_declaration type: (_) @owner)))
(func_literal) @function

(type_spec name: (_) @name) @class
(type_spec type: (interface_type) @abstract)
(type_spec type: (struct_type (field_declaration_list (field_declaration !name type: (_) @parent))))
(type_spec type: (interface_type (type_elem . [(type_identifier) (qualified_type)] @parent .)))
(type_alias name: (_) @typedef)
(const_spec name: (identifier) @variable)
(var_spec name: (identifier) @variable) @from

["if" "for" "case" "&&" "||"] @decision

[(if_statement) (for_statement) (expression_switch_statement) (type_switch_statement) (select_statement)] @nest
(if_statement alternative: (if_statement) @chain)

(import_spec) @import
(package_clause (_) @namespace)

[(type_identifier) (qualified_type)] @type
(selector_expression operand: (identifier)) @value
(identifier) @value
(keyed_element key: (literal_element (identifier) @label))
(parameter_declaration name: (_) @local)
(variadic_parameter_declaration name: (_) @local)
(short_var_declaration left: (expression_list (identifier) @local)) @from
(range_clause left: (expression_list (identifier) @local)) @from
(receive_statement left: (expression_list (identifier) @local))
(type_switch_statement alias: (expression_list (identifier) @local))

; Members and references

(method_elem) @method
(field_declaration name: (_)) @field
((method_elem name: (_) @public) (#match? @public "^[A-Z]"))
((field_declaration name: (_) @public) (#match? @public "^[A-Z]"))
((method_declaration name: (_) @public) (#match? @public "^[A-Z]"))
(method_declaration receiver: (parameter_list (parameter_declaration name: (_) @self)))

(call_expression function: (identifier) @call)
(call_expression function: (selector_expression operand: (_) @receiver field: (_) @call))

(selector_expression operand: (identifier) @receiver field: (_) @state.member)
