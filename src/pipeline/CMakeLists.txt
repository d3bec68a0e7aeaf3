fathom_layer(pipeline fathom_raster)
