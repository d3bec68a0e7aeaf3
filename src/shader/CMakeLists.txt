fathom_layer(shader fathom_pipeline)
