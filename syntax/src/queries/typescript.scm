; What TypeScript adds to ecmascript.scm.

(public_field_definition name: (_) @name value: [(function_expression) (arrow_function)] @function)

(abstract_class_declaration name: (_) @name) @class @abstract @open
(interface_declaration name: (_) @name) @class @abstract @open
(extends_clause value: [(identifier) (member_expression)] @parent)
(implements_clause (_) @parent)
(extends_type_clause type: (_) @parent)

(type_alias_declaration name: (_) @typedef)
(enum_declaration name: (_) @typedef)

; As in `let a: import("./a").A`.
(type_annotation (member_expression) @typing)
(type_alias_declaration value: (member_expression) @typing)
(type_query [(call_expression) (member_expression)] @typing)

; Members and references

(abstract_method_signature) @method
(interface_body (method_signature) @method)
(interface_body (property_signature) @field)
(public_field_definition) @field
(public_field_definition name: (private_property_identifier) @private)
(public_field_definition (accessibility_modifier ["private" "protected"]) @private)
(method_definition (accessibility_modifier ["private" "protected"]) @private)
(abstract_method_signature (accessibility_modifier "protected") @private)

(type_identifier) @type
(required_parameter pattern: (identifier) @local)
(optional_parameter pattern: (identifier) @local)

(method_definition (accessibility_modifier "protected") @protected)
