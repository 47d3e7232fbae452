(function_definition name: (_) @name) @function

(class_definition name: (_) @name) @class @open
(class_definition superclasses: (argument_list [(identifier) (attribute) (subscript)] @parent))
(module (expression_statement (assignment left: (identifier) @variable)))

["if" "elif" "for" "while" "except" "and" "or"] @decision
(case_clause) @decision
((case_clause . (case_pattern) @discount . [consequence: (_) (comment)]) (#match? @discount "^[a-z_]\\w*$"))

[(if_statement) (for_statement) (while_statement) (try_statement) (match_statement)] @nest

[(import_statement) (import_from_statement)] @import
((if_statement condition: [(identifier) (attribute)] @_flag consequence: (_) @typing)
  (#any-of? @_flag "TYPE_CHECKING" "typing.TYPE_CHECKING" "t.TYPE_CHECKING" "tp.TYPE_CHECKING"))
((module (if_statement condition: (comparison_operator) @entry))
  (#any-of? @entry "__name__ == \"__main__\"" "__name__ == '__main__'"))

; Members and references

(class_definition body: (block (expression_statement (assignment left: (identifier))) @field))
((function_definition name: (_) @private) (#match? @private "^_(.*[^_])?_?$"))
((class_definition body: (block (expression_statement (assignment left: (identifier) @private))))
  (#match? @private "^_(.*[^_])?_?$"))
((class_definition superclasses: (_) @abstract) (#match? @abstract "\\b(ABC|ABCMeta|Protocol)\\b"))
((decorator) @abstract (#match? @abstract "^@(abc\\.)?abstract"))

(call function: (identifier) @call @type)
(call function: (attribute object: (_) @receiver attribute: (_) @call) @type)
(attribute object: (identifier) @type)
(type [(identifier) (attribute)] @type)
(parameters (identifier) @local)
(lambda_parameters (identifier) @local)
(typed_parameter . (identifier) @local)
(default_parameter name: (identifier) @local)
(typed_default_parameter name: (identifier) @local)
(list_splat_pattern (identifier) @local)
(dictionary_splat_pattern (identifier) @local)
(assignment left: (identifier) @local)
(named_expression name: (identifier) @local)
(for_statement left: (identifier) @local)
(for_in_clause left: (identifier) @local)
(pattern_list (identifier) @local)
(tuple_pattern (identifier) @local)
(as_pattern_target (identifier) @local)

(attribute object: (identifier) @receiver attribute: (_) @state.member)
