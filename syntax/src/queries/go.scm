(function_declaration name: (_) @name body: (_)) @function
(method_declaration name: (_) @name body: (_)) @function
(method_declaration receiver: (parameter_list (parameter_declaration type: (_) @owner)))
(func_literal) @function

(type_spec name: (_) @name) @class
(type_spec type: (interface_type) @abstract)
(type_spec type: (struct_type (field_declaration_list (field_declaration !name type: (_) @parent))))
(type_spec type: (interface_type (type_elem . [(type_identifier) (qualified_type)] @parent .)))

["if" "for" "case" "&&" "||"] @decision

[(if_statement) (for_statement) (expression_switch_statement) (type_switch_statement) (select_statement)] @nest
(if_statement alternative: (if_statement) @chain)

(import_spec path: (_) @import)

[(type_identifier) (qualified_type)] @type
(selector_expression operand: (identifier)) @type
(call_expression function: (identifier) @type)

; Members and references

(method_elem) @method
(field_declaration name: (_)) @field
((method_elem name: (_) @public) (#match? @public "^[A-Z]"))
((field_declaration name: (_) @public) (#match? @public "^[A-Z]"))
((method_declaration name: (_) @public) (#match? @public "^[A-Z]"))

(call_expression function: (identifier) @call)
(call_expression function: (selector_expression operand: (_) @receiver field: (_) @call))
