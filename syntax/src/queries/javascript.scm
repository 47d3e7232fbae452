; What JavaScript adds to ecmascript.scm.

(field_definition property: (_) @name value: [(function_expression) (arrow_function)] @function)
(class_heritage [(identifier) (member_expression)] @parent)

; Members and references

(field_definition) @field
(field_definition property: (private_property_identifier) @private)
(formal_parameters (identifier) @local)
