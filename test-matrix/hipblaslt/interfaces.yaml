# The extension API, the ways to find an algorithm, and the functions around matmul.
Tests:
  - name: methods
    category: quick
    function: [matmul: *real_precisions, matmul: *i8_precision_dst_i32]
    matrix_size: [{ M: 37, N: 15, K: 21, lda: 40, ldd: 38 }]
    api_method: [0, 1, 2]
    algo_method: [0, 1, 2]
    requested_solution_num: -1
    alpha: 2
    beta: 1
    bias_vector: 1
    scaleAlpha_vector: [0, 1]

  - name: amax_scales
    category: quick
    function: matmul
    precision: *fp16fp8_precision_dst_fp32
    matrix_size: [{ M: 37, N: 15, K: 21 }]
    initialization: hpl
    api_method: 2
    amaxScaleA: 1
    amaxScaleB: [0, 1]

  - name: groups
    category: quick
    function: matmul
    precision: *real_precisions
    M: [33, 4]
    N: [0, 18]
    K: [1, 40]
    grouped_gemm: 8
    api_method: [1, 2]
    algo_method: [0, 1, 2]
    use_user_args: [0, 1]
    beta: 2
    bias_vector: 1
    activation_type: relu

  - name: bad_arguments
    category: quick
    function: matmul_bad_arg
    precision: *real_precisions

  - name: auxiliary
    category: quick
    precision: *hpa_half_precision
    beta: 2
    function:
      - aux_handle
      - aux_handle_init_bad_arg
      - aux_handle_destroy_bad_arg
      - aux_mat_init
      - aux_mat_init_bad_arg
      - aux_mat_destroy_bad_arg
      - aux_mat_set_attr_bad_arg
      - aux_mat_get_attr_bad_arg
      - aux_mat_set_get_attr
      - aux_matmul_init
      - aux_matmul_init_bad_arg
      - aux_matmul_destroy_bad_arg
      - aux_matmul_set_attr_bad_arg
      - aux_matmul_get_attr_bad_arg
      - aux_matmul_set_get_attr
      - aux_matmul_pref_init
      - aux_matmul_pref_init_bad_arg
      - aux_matmul_pref_destroy_bad_arg
      - aux_matmul_pref_set_attr_bad_arg
      - aux_matmul_pref_get_attr_bad_arg
      - aux_matmul_pref_set_get_attr
      - aux_matmul_alg_init
      - aux_matmul_alg_init_bad_arg
      - aux_matmul_alg_get_attr_bad_arg
      - aux_matmul_alg_null_matmul
      - aux_get_sol_with_null_biasaddr
      - aux_get_sol_with_zero_alpha_null_a_b
      - aux_get_sol_with_zero_alpha_null_a_b_ext
