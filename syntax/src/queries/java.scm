(method_declaration name: (_) @name body: (_)) @function
(constructor_declaration name: (_) @name) @function
(object_creation_expression (class_body (method_declaration) @property))
(compact_constructor_declaration name: (_) @name) @function

(class_declaration name: (_) @name) @class
(enum_declaration name: (_) @name) @class
(record_declaration name: (_) @name) @class
(interface_declaration name: (_) @name) @class @abstract @open
(annotation_type_declaration name: (_) @name) @class @abstract @open
(superclass (_) @parent)
(super_interfaces (type_list (_) @parent))
(extends_interfaces (type_list (_) @parent))

["if" "for" "while" "case" "catch" "&&" "||"] @decision
(ternary_expression) @decision

[
  (if_statement) (for_statement) (enhanced_for_statement) (while_statement) (do_statement)
  (switch_expression) (try_statement) (try_with_resources_statement)
] @nest
(if_statement alternative: (if_statement) @chain)

(import_declaration) @import
(package_declaration [(identifier) (scoped_identifier)] @namespace)

[(type_identifier) (scoped_type_identifier)] @type
(marker_annotation name: (_) @type)
(annotation name: (_) @type)
(method_reference . (identifier) @type)
(method_invocation object: (identifier) @type)
(field_access object: (identifier) @type)

; Members and references

(method_declaration) @method
[(field_declaration) (constant_declaration)] @field
"public" @public
["private" "protected"] @private
(class_declaration (modifiers "abstract" @abstract))

(method_invocation !object name: (_) @call)
(method_invocation object: (_) @receiver name: (_) @call)

"protected" @protected
(field_access object: (_) @receiver field: (identifier) @state.member)
(variable_declarator name: (_) @state.declared)
(formal_parameter name: (_) @state.declared)
(enhanced_for_statement name: (_) @state.declared)
(method_invocation name: (_) @state.other)
(identifier) @state.bare
