(function_definition name: (_) @name) @function
(instance_expression (template_body (function_definition) @property))

; A class and its companion object are one.
(class_definition name: (_) @name) @class @open @partial
(object_definition name: (_) @name) @class @open @partial
(enum_definition name: (_) @name) @class @open @partial
(trait_definition name: (_) @name) @class @abstract @open
(extends_clause [(type_identifier) (stable_type_identifier) (generic_type)] @parent)
(type_definition name: (_) @typedef)
(val_definition pattern: (identifier) @variable)
(var_definition pattern: (identifier) @variable)

["if" "for" "while"] @decision
(case_clause) @decision
(case_clause pattern: (wildcard) . body: (_)) @discount
((operator_identifier) @decision (#any-of? @decision "&&" "||"))

[
  (if_expression) (for_expression) (while_expression) (do_while_expression) (match_expression)
  (try_expression)
] @nest
(if_expression alternative: (if_expression) @chain)

(import_declaration) @import
(package_clause name: (_) @namespace)

[(type_identifier) (stable_type_identifier)] @type
(identifier) @value
(field_expression field: (_) @label)
(infix_expression operator: (identifier) @label)
(assignment_expression left: (identifier) @label)
(parameter name: (_) @local)
(class_parameter name: (_) @local)
(function_declaration name: (_) @local)
(binding name: (_) @local)
(lambda_expression parameters: (identifier) @local)

; Members and references

(function_declaration) @method
(template_body [(val_definition) (var_definition)] @field)
(access_modifier) @private
(class_definition (modifiers "abstract" @abstract))

(call_expression function: (identifier) @call)
(call_expression function: (field_expression value: (_) @receiver field: (_) @call))

(access_modifier "protected") @protected
