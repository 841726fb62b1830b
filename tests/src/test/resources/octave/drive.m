% Follows the orbits from a Hopf point by pseudo-arclength steps, through what LAGFOLD_ADD hands to COCO.
% The functions at the top stand in for COCO's, and only record their arguments.
1;

function prob = coco_add_func(prob, fid, F, varargin)
  entry.F = F;
  if is_function_handle(varargin{1})
    entry.DF = varargin{1};
    varargin(1) = [];
  end
  entry.data = varargin{1};
  entry.options = struct(varargin{3 + ~strcmp(varargin{2}, 'zero'):end});
  prob.(strrep(fid, '.', '_')) = entry;
end

function prob = coco_add_pars(prob, fid, indices, names, varargin)
  prob.pars.(names{1}) = indices(1);
end

function prob = coco_add_slot(prob, fid, slot, data, signal)
  prob.(signal) = @(prob, u) slot(prob, data, struct('src_chart', struct('x', u)));
end

function indices = coco_get_func_data(prob, fid, field)
  indices = (1:numel(prob.(fid).options.u0))';
end

function prob = coco_change_func(prob, data, varargin)
  prob.(data.fid).data = data;
  for k = 1:2:numel(varargin)
    prob.(data.fid).options.(varargin{k}) = varargin{k + 1};
  end
end

function u = corrected(prob, u, normal)
  for iteration = 1:6
    [~, y] = prob.orbit.F(prob, prob.orbit.data, u);
    [~, J] = prob.orbit.DF(prob, prob.orbit.data, u);
    u = u - [J; normal'] \ [y; 0];
  end
end

lagfold_init();
prob = lagfold_add(struct(), 'orbit', lagfold_from_point('results', 'steady.hopf-1', 'periodic-orbits', {'a', [-1 1]}));
u = prob.orbit.options.u0;
t = prob.orbit.options.t0;
for k = 1:20
  prob.update(prob, u);
  u = corrected(prob, u + min(0.5, 0.02 * 1.5^k) * t, t);
  [~, J] = prob.orbit.DF(prob, prob.orbit.data, u);
  t = [J; t'] \ [zeros(rows(J), 1); 1];
  [prob, ~, kept] = prob.orbit.options.remesh(prob, prob.orbit.data, [], u, t);
  prob.pars = structfun(@(index) kept(index), prob.pars, 'UniformOutput', false);
  t = prob.orbit.options.vecs / norm(prob.orbit.options.vecs);
  u = corrected(prob, prob.orbit.options.u0, t);
  [~, unstable] = prob.orbit_stability.F(prob, prob.orbit_stability.data, u);
  printf('%.17g %.17g %d %d\n', u(prob.pars.a), u(prob.pars.period), unstable, numel(u));
end
