(function_item name: (_) @name) @function

(struct_item name: (_) @name) @class
(enum_item name: (_) @name) @class
(union_item name: (_) @name) @class
(trait_item name: (_) @name) @class @abstract @open
(trait_item bounds: (trait_bounds [(type_identifier) (scoped_type_identifier) (generic_type)] @parent))
(impl_item type: (_) @name) @extension
(impl_item trait: (_) @parent) @open
(type_item name: (_) @typedef)
(const_item name: (_) @variable)
(static_item name: (_) @variable)
(macro_definition name: (_) @variable)

["if" "while"] @decision
; Outside functions, `for` belongs to an `impl` or a lifetime.
"for" @decision.inner
(match_arm) @decision
(match_block) @discount
[(try_expression) (loop_expression)] @decision
(binary_expression operator: ["&&" "||"] @decision)
(let_chain "&&" @decision)

[(if_expression) (for_expression) (while_expression) (loop_expression) (match_expression)] @nest
(else_clause (if_expression) @chain)

[(use_declaration) (extern_crate_declaration)] @import
(mod_item !body) @import
(mod_item name: (_) @from body: (_) @module)
((attribute . (identifier) @_name value: (string_literal)) @import (#eq? @_name "path"))
(source_file (macro_invocation (token_tree) @import))

[(scoped_identifier) (scoped_type_identifier)] @type

; Members and references

(function_signature_item) @method
(field_declaration) @field
(function_item (visibility_modifier) @public)
(field_declaration (visibility_modifier) @public)

(call_expression function: [(identifier) (scoped_identifier)] @call)
(call_expression function: (field_expression value: (_) @receiver field: (_) @call))
(generic_function function: [(identifier) (scoped_identifier)] @call)
(type_identifier) @type
(parameter pattern: (identifier) @local)
(closure_parameters (identifier) @local)
(let_declaration pattern: (identifier) @local) @from
(for_expression pattern: (identifier) @local)
(tuple_pattern (identifier) @local)
(tuple_struct_pattern type: (_) (identifier) @local)

(field_expression value: (self) field: (_) @state.member)
(token_tree (self) . "." . (identifier) @state.member)
