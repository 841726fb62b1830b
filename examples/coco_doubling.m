function rows = coco_doubling(folder)
%COCO_DOUBLING  The period-doubling curve of Mackey-Glass, followed through the functions that COCO would call.
%
%   ./lagfold run examples/mackey-glass.toml
%   octave --path plugins-coco-bridge/matlab --path examples --eval "coco_doubling('results/mackey-glass')"
%
%   It takes Newton steps at rising values of beta, and returns a row of tau, beta, period and the number of unstable
%   multipliers for each. In MATLAB with COCO, the loop can be replaced by
%
%     prob = lagfold_add(coco_prob(), 'doubling', data);
%     coco(prob, 'run', [], 1, {'beta' 'tau' 'period'}, [2 3]);

lagfold_init();
data = lagfold_from_point(folder, 'orbits.period-doubling-1', 'period-doubling', {'tau', [0.1 3]; 'beta', [1 4]});
u = data.u0;
rows = [];
for beta = 2:0.125:3
  data = lagfold_update(data, u);
  [data, u] = lagfold_adapt(data, u, []);
  k = data.pidx(strcmp(data.pnames, 'beta'));
  step = Inf;
  for iteration = 1:10
    [data, y] = lagfold_F([], data, u);
    [data, J] = lagfold_DFDU([], data, u);
    step = [J; sparse(1, k, 1, 1, numel(u))] \ [y; u(k) - beta];
    u = u - step;
    if norm(step, Inf) < 1e-10
      break
    end
  end
  assert(norm(step, Inf) < 1e-10, 'Newton''s method does not converge at beta = %g', beta);
  [data, unstable] = lagfold_unstable([], data, u);
  rows(end + 1, :) = [u(data.pidx)', unstable]; %#ok<AGROW>
end
end
