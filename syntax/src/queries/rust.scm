(function_item name: (_) @name) @function

(struct_item name: (_) @name) @class
(enum_item name: (_) @name) @class
(union_item name: (_) @name) @class
(trait_item name: (_) @name) @class @abstract @open
(trait_item bounds: (trait_bounds [(type_identifier) (scoped_type_identifier) (generic_type)] @parent))
(impl_item type: (_) @name) @extension
(impl_item trait: (_) @parent) @open

["if" "for" "while"] @decision
(match_arm) @decision
(match_block) @discount
[(try_expression) (loop_expression)] @decision
(binary_expression operator: ["&&" "||"] @decision)
(let_chain "&&" @decision)

[(if_expression) (for_expression) (while_expression) (loop_expression) (match_expression)] @nest
(else_clause (if_expression) @chain)

(use_declaration argument: (_) @import)
(mod_item !body) @import

; Members and references

(function_signature_item) @method
(field_declaration) @field
(function_item (visibility_modifier) @public)
(field_declaration (visibility_modifier) @public)

(call_expression function: [(identifier) (scoped_identifier)] @call)
(call_expression function: (field_expression value: (_) @receiver field: (_) @call))
(generic_function function: [(identifier) (scoped_identifier)] @call)
(type_identifier) @type
(scoped_identifier path: (identifier) @type)
