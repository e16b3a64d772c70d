# Every epilogue and scale, on one partial tile and on several tiles with several blocks of k.
Definitions:
  - &sizes
    - { M: 5, N: 3, K: 7 }
    - { M: 51, N: 26, K: 420, lde: 60 }
  - &going_forward
    - { activation_type: none }
    - { activation_type: relu }
    - { activation_type: gelu }
    - { activation_type: gelu_erf }
    - { activation_type: silu }
    - { activation_type: gelu, use_e: 1, scaleE: 1 }
  - &going_back
    - { activation_type: gelu, use_e: 1 }
    - { activation_type: gelu, use_e: 1, bias_vector: 1 }
    - { bias_vector: 1, bias_source: a }
    - { bias_vector: 1, bias_source: b, bias_type: f32_r }

Tests:
  - name: forward
    category: quick
    function: [matmul: *real_precisions, matmul: *double_precision]
    matrix_size: *sizes
    arguments: *going_forward
    initialization: hpl
    beta: 2
    bias_vector: [0, 1]
    order_d: [col, row]

  - name: backward
    category: quick
    function: [matmul: *real_precisions, matmul: *double_precision]
    matrix_size: *sizes
    arguments: *going_back
    transA_transB: [{ transA: N, transB: N }, { transA: T, transB: T }]
    initialization: hpl
    gradient: 1
    order_d: [col, row]

  # Sums of small integers overflow both formats of 4 exponent bits, which must saturate.
  - name: scales
    category: quick
    function:
      [matmul: *f8_precision_dst_f8, matmul: *f8_ocp_precision_dst_f8, matmul: *single_precision]
    matrix_size: *sizes
    arguments:
      - { scaleA: 1, scaleB: 1, scaleC: 1, scaleD: 1, amaxD: 1, batch_count: 3 }
      - { scaleA: 2, scaleB: 2, bias_vector: 1, bias_type: bf16_r }
      - { scaleAlpha_vector: 1, activation_type: relu, amaxD: 1 }
    beta: 2
    order_d: [col, row]

  - name: integers
    category: quick
    function: matmul
    precision: *integer_precisions_i8
    matrix_size: *sizes
    alpha_beta: [{ alpha: 3, beta: -2 }]
    scaleAlpha_vector: [0, 1]
    bias_vector: [0, 1]
    activation_type: [none, relu]
