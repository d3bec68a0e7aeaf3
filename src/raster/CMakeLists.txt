fathom_layer(raster fathom_base)
