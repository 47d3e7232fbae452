(function_declaration name: (_) @name (function_body)) @function
(secondary_constructor "constructor" @name (block)) @function
(object_literal (class_body (function_declaration) @property))
(anonymous_initializer "init" @name) @function
(property_declaration
  (variable_declaration . (identifier) @name)
  [(getter (function_body)) (setter (function_body))] @function)

(class_declaration name: (_) @name) @class @open
(object_declaration name: (_) @name) @class @open
(delegation_specifier
  [(user_type) @parent (constructor_invocation . (_) @parent) (explicit_delegation . (_) @parent)])
(type_alias type: (identifier) @typedef)
(property_declaration (variable_declaration . (identifier) @variable)) @from

["if" "for" "while" "catch" "&&" "||" "?:"] @decision
(when_entry . condition: (_)) @decision

[
  (if_expression) (for_statement) (while_statement) (do_while_statement) (when_expression)
  (try_expression)
] @nest
(if_expression "else" . (if_expression) @chain)

(import (qualified_identifier)) @import
(package_header (qualified_identifier) @namespace)
(visibility_modifier "private" @unexported)
(function_declaration [(user_type) (nullable_type)] . name: (_) @extending)
(property_declaration [(user_type) (nullable_type)] . (variable_declaration . (identifier) @extending))

(user_type) @type
(identifier) @value
(navigation_expression (identifier) @member .)
(value_argument (identifier) @label . "=")
(infix_expression . (_) . (identifier) @label)
(parameter . (identifier) @local)
(class_parameter (identifier) @local ":")
(enum_entry (identifier) @local)
(catch_block . (identifier) @local)
(for_statement (variable_declaration . (identifier) @local))
(lambda_parameters (variable_declaration . (identifier) @local))
(multi_variable_declaration (variable_declaration . (identifier) @local))

; Members and references

(function_declaration) @method
(class_body (property_declaration) @field)
(class_parameter ["val" "var"]) @field
(visibility_modifier ["private" "protected"]) @private
(class_declaration "interface" @abstract)
(class_declaration (modifiers (inheritance_modifier "abstract") @abstract))

(call_expression . (identifier) @call)
(call_expression . (navigation_expression (_) @receiver . (identifier) @call .))

(visibility_modifier "protected") @protected
(visibility_modifier "internal") @internal
