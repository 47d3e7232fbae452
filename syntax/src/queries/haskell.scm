; What `where` and `let` bind belongs to the function around it.
(declarations [(function) (bind)] @function)
(class_declarations [(function) (bind)] @function)
(instance_declarations [(function) (bind)] @function)
(function name: (_) @name)
(function . (infix operator: (_) @name))
(bind name: (_) @name)

(data_type name: (_) @name) @class @open
(newtype name: (_) @name) @class @open
(class name: (_) @name) @class @abstract @open
(instance
  name: (_) @parent
  patterns: (type_patterns . [(name) @name (parens (apply constructor: (name) @name))])) @extension @open
(type_synonym name: (_) @typedef)

[(conditional) (alternative) (guards)] @decision
(alternatives) @discount
((guards) @discount (#any-of? @discount "otherwise" "True"))
((operator) @decision (#any-of? @decision "&&" "||"))

[(conditional) (case) (lambda_case) (multi_way_if)] @nest
(conditional else: (conditional) @chain)

(imports (import) @import)
(header module: (_) @namespace)

; Members and references

(class_declarations (signature) @method)

(apply function: (variable) @call)
(apply function: (qualified module: (module (module_id) @receiver .) id: (variable) @call))
(infix left_operand: (variable) @call)
(patterns (variable) @local)
(local_binds (_ name: (variable) @local))
(name) @type
