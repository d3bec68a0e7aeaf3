fathom_layer(jit fathom_base)
