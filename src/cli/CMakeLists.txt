dc_add_layer(cli PUBLIC dc-solve dc-export)
add_executable(diamondcut-cli main.c)
target_link_libraries(diamondcut-cli dc-cli)
