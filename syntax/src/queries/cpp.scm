; What C++ adds to c.scm.

(function_definition (try_statement)) @function
(function_definition declarator: [(operator_cast) (qualified_identifier)] @name)
(function_declarator
  declarator: [(field_identifier) (qualified_identifier) (destructor_name) (operator_name) (template_function)] @name)

(class_specifier name: (_) @name body: (_)) @class
(base_class_clause [(type_identifier) (qualified_identifier) (template_type)] @parent)

["catch" "and" "or"] @decision
[(for_range_loop) (try_statement)] @nest

; Members and references

(field_declaration_list (access_specifier "public") @section.public)
(field_declaration_list (access_specifier ["private" "protected"]) @section.private)

(field_declaration_list [(declaration) (function_definition)] @method)
(field_declaration_list (template_declaration (declaration) @method))
(field_declaration
  declarator: [
    (function_declarator declarator: [(field_identifier) (operator_name) (destructor_name)])
    (pointer_declarator (function_declarator))
    (reference_declarator (function_declarator))
  ]) @method
(field_declaration
  declarator: [(function_declarator) (pointer_declarator (function_declarator)) (reference_declarator (function_declarator))]
  default_value: (number_literal) @abstract)
(pure_virtual_clause) @abstract

(call_expression function: [(qualified_identifier) (template_function)] @call)
(namespace_identifier) @type
(reference_declarator (identifier) @local)

(field_declaration_list (access_specifier "protected") @section.protected)
(field_expression argument: (_) @receiver field: (field_identifier) @state.member)
(field_initializer (field_identifier) @state.member)
(field_declaration declarator: (field_identifier) @state.declared)
(pointer_declarator declarator: [(field_identifier) (identifier)] @state.declared)
(array_declarator declarator: [(field_identifier) (identifier)] @state.declared)
(reference_declarator [(field_identifier) (identifier)] @state.declared)
(parameter_declaration declarator: (identifier) @state.declared)
(init_declarator declarator: (identifier) @state.declared)
(declaration declarator: (identifier) @state.declared)
(identifier) @state.bare
