(method name: (_) @name) @function
(singleton_method name: (_) @name) @function

; Any file can reopen a class.
(class name: (_) @name) @class @open @partial
(module name: (_) @name) @class @abstract @open
(superclass [(constant) (scope_resolution)] @parent)
((call !receiver method: (_) @_verb arguments: (argument_list [(constant) (scope_resolution)] @parent))
  (#any-of? @_verb "include" "extend" "prepend"))
(assignment left: (constant) @variable)

[
  (if) (elsif) (unless) (while) (until) (for) (when) (in_clause) (rescue) (conditional)
  (if_modifier) (unless_modifier) (while_modifier) (until_modifier) (rescue_modifier)
] @decision
(binary operator: ["&&" "||" "and" "or"] @decision)
(operator_assignment operator: ["&&=" "||="] @decision)

[
  (if) (unless) (while) (until) (for) (case) (case_match) (begin)
  (if_modifier) (unless_modifier) (while_modifier) (until_modifier)
] @nest

((call !receiver method: (_) @_verb arguments: (_)) @import
  (#any-of? @_verb "require" "require_relative" "autoload" "load"))

[(constant) (scope_resolution)] @type

; Members and references

((body_statement (identifier) @section.private) (#any-of? @section.private "private" "protected"))
((body_statement (identifier) @section.public) (#eq? @section.public "public"))
((call !receiver method: (_) @_verb arguments: (argument_list (simple_symbol) @field))
  (#any-of? @_verb "attr_reader" "attr_writer" "attr_accessor"))

; A name alone is a call, unless it is a variable.
(identifier) @call
(call receiver: (_) @receiver method: (identifier) @call)
(method_parameters [(identifier) @local (_ name: (identifier) @local)])
(block_parameters (identifier) @local)
(assignment left: (identifier) @local)
(left_assignment_list (identifier) @local)
(exception_variable (identifier) @local)

((body_statement (identifier) @section.protected) (#eq? @section.protected "protected"))
(instance_variable) @state.member
