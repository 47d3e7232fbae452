; Nearly all of Elixir is calls, which only their names tell apart.

((call
  target: (identifier) @_verb
  (arguments . [
    (identifier) @name
    (call target: (identifier) @name)
    (binary_operator left: [(identifier) @name (call target: (identifier) @name)] operator: "when")
  ])
  (do_block)) @function
  (#any-of? @_verb "def" "defp" "defmacro" "defmacrop"))
((call
  target: (identifier) @_verb
  (arguments
    . [
      (identifier) @name
      (call target: (identifier) @name)
      (binary_operator left: [(identifier) @name (call target: (identifier) @name)] operator: "when")
    ]
    (keywords))) @function
  (#any-of? @_verb "def" "defp" "defmacro" "defmacrop"))

((call target: (identifier) @_verb (arguments . (alias) @name)) @class @open
  (#any-of? @_verb "defmodule" "defprotocol"))
((call target: (identifier) @_verb (arguments . (alias) @parent)) (#eq? @_verb "behaviour"))

((call target: (identifier) @_verb) @decision @nest (#any-of? @_verb "if" "unless" "for" "with"))
((call target: (identifier) @_verb) @discount @nest (#any-of? @_verb "case" "cond" "receive"))
((call target: (identifier) @_verb) @nest (#eq? @_verb "try"))
(anonymous_function (stab_clause) @decision)
(anonymous_function) @discount
(do_block (stab_clause) @decision)
(rescue_block (stab_clause) @decision)
(catch_block (stab_clause) @decision)
["&&" "||" "and" "or"] @decision

((call target: (identifier) @_verb (arguments . [(alias) (dot)])) @import
  (#any-of? @_verb "alias" "import"))

(alias) @type

; Members and references

((call target: (identifier) @private) (#any-of? @private "defp" "defmacrop"))
((call target: (identifier) @abstract) (#any-of? @abstract "defprotocol" "callback"))

(call target: (identifier) @call)
(call target: (dot left: (alias) @receiver right: (identifier) @call))
(binary_operator operator: "|>" right: (identifier) @call)
