# The material laws. Nothing outside this folder knows a material's parameters.
