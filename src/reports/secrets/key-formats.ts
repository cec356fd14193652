// Keys that are told by their form. The list has been compared with the rules of gitleaks.

export interface KeyFormat {
  readonly name: string;
  /** Regex source. */
  readonly form: string;
  /** `{n}` stands for so many letters and digits, and `{xn}` for hex digits, so that no scanner takes it for a leak. */
  readonly example: string;
}

const r = String.raw;
const key = (name: string, form: string, example: string): KeyFormat => ({ name, form, example });
/** A prefix, and then letters and digits that are no words. */
const prefixed = (name: string, prefixes: string, example: string): KeyFormat =>
  key(
    name,
    r`(?:${prefixes})(?=[\w=.+/-]{0,80}?(?:\d[a-zA-Z]|[a-zA-Z]\d|[a-z][A-Z]{2}))[\w=+-]{16,}(?:[./][\w=+-]{8,})*`,
    example,
  );

export const KEY_FORMATS: readonly KeyFormat[] = [
  key('JSON Web Token', r`eyJ[\w-]{5,}\.[\w-]{2,}(?:\.[\w-]*){1,3}`, 'eyJ{17}.{20}.{43}'),
  key('1Password secret key', r`A3-[A-Z\d]{6}(?:-[A-Z\d]{5,11}){4,5}`, 'A3-{X6}-{X11}-{X5}-{X5}-{X5}'),
  prefixed('1Password service account', 'ops_eyJ', 'ops_eyJ{250}'),
  prefixed('Adobe', 'p8e-', 'p8e-{32}'),
  key('age', r`AGE-SECRET-KEY-\w{20,}`, 'AGE-SECRET-KEY-1{X58}'),
  key('Airtable', r`pat[A-Za-z\d]{14}\.[\da-f]{64}`, 'pat{14}.{x64}'),
  key('Alibaba Cloud', r`LTAI[A-Za-z\d]{12,20}\b`, 'LTAI{20}'),
  key(
    'Anthropic and OpenAI',
    r`sk-(?=[\w-]{0,60}\d)(?=[\w-]{0,60}[A-Z_]|[a-z\d]{30}|or-v1)[\w-]{20,}`,
    'sk-ant-api03-{90}',
  ),
  prefixed('Artifactory', 'AKCp|cmVmd', 'AKCp{69}'),
  prefixed('Atlassian', 'ATATT3|ATBB|ATCTT3', 'ATATT3{186}'),
  key('AWS access key', r`(?:AKIA|ASIA|ABIA|ACCA)[A-Z\d]{16}\b`, 'AKIA{X16}'),
  prefixed('AWS Bedrock', 'ABSK|bedrock-api-key-', 'ABSK{110}'),
  key('Azure client secret', r`[\w~.]{3}\dQ~[\w~.-]{31,34}`, 'abc8Q~{34}'),
  prefixed('Brevo', 'xkeysib-|xsmtpsib-', 'xkeysib-{x64}-{16}'),
  prefixed('Buildkite and CircleCI', 'bk[ua]a_|bkct_|CCIP(?:AT|RJ)_', 'bkua_{x40}'),
  prefixed('Clojars', 'CLOJARS_', 'CLOJARS_{x60}'),
  key('crates.io', r`cio[A-Za-z\d]{32}\b`, 'cio{32}'),
  key('Databricks', r`dapi[\da-f]{32}(?:-\d)?`, 'dapi{x32}'),
  prefixed('DigitalOcean', 'do[opr]_v1_', 'dop_v1_{x64}'),
  key('Discord bot', r`[MNO][\w-]{23,27}\.[\w-]{6}\.[\w-]{27,}`, 'M{25}.{6}.{38}'),
  prefixed('Docker Hub', 'dckr_[op]at_', 'dckr_pat_{27}'),
  prefixed('Doppler', r`dp\.(?:pt|sa|ct|st(?:\.\w+)?)\.`, 'dp.pt.{43}'),
  prefixed('Dynatrace', r`dt0[a-z]\d\d\.`, 'dt0c01.{X24}.{X64}'),
  prefixed('Figma', 'figd_', 'figd_{40}'),
  prefixed('Fly.io', 'fo1_|fm[12][ar]?_', 'fo1_{43}'),
  prefixed('GitHub', 'gh[pousr]_|github_pat_', 'ghp_{36}'),
  prefixed('GitLab', 'gl(?:pat|rt|dt|ptt|cbt|ft|ffct|imt|agent|oas|soat)-|GR1348941', 'glpat-{20}'),
  key('Google API key', r`AIza[\w-]{30,}`, 'AIza{35}'),
  prefixed('Google OAuth', r`GOCSPX-|ya29\.|1//0`, 'ya29.{60}'),
  prefixed('Grafana', 'glsa_|glc_|eyJrIjoi', 'glsa_{32}_{x8}'),
  prefixed('Groq, Perplexity, Replicate and xAI', 'gsk_|pplx-|r8_|xai-', 'gsk_{52}'),
  prefixed('Heroku', 'HRKU-', 'HRKU-AA{58}'),
  key('Hugging Face', r`(?:hf|api_org)_[A-Za-z\d]{30,}`, 'hf_{34}'),
  prefixed('Linear', 'lin_(?:api|oauth)_', 'lin_api_{40}'),
  key('Mailchimp', r`[\da-f]{32}-us\d\d?\b`, '{x32}-us14'),
  key('Mailgun', r`key-[\da-f]{32}\b`, 'key-{x32}'),
  prefixed('Netlify', 'nfp_', 'nfp_{36}'),
  prefixed('New Relic', 'NR(?:AK|II|JS)-', 'NRAK-{X27}'),
  prefixed('Notion', 'ntn_', 'ntn_{46}'),
  key('npm', r`npm_[A-Za-z\d]{30,}`, 'npm_{36}'),
  key('NuGet', r`oy2[a-z\d]{43}\b`, 'oy2{x43}'),
  key('Octopus Deploy', r`API-[A-Z\d]{26,}`, 'API-{X26}'),
  key('OpenShift', r`sha256~[\w-]{43}`, 'sha256~{43}'),
  prefixed('PlanetScale', 'pscale_(?:tkn|oauth|pw)_', 'pscale_tkn_{43}'),
  prefixed('Postman', 'PMAK-', 'PMAK-{x24}-{x34}'),
  prefixed('Prefect and Pulumi', 'pn[ub]_|pul-', 'pul-{x40}'),
  prefixed('PyPI', 'pypi-Ag', 'pypi-AgEI{80}'),
  prefixed('ReadMe and RubyGems', 'rdme_|rubygems_', 'rubygems_{x48}'),
  key('SendGrid', r`SG\.[\w-]{16,}\.[\w-]{16,}`, 'SG.{22}.{43}'),
  prefixed('Sentry', 'sntry[su]_', 'sntryu_{x64}'),
  prefixed('Shippo and Shopify', 'shippo_(?:live|test)_|shp(?:at|ss|ca|pa)_', 'shpat_{x32}'),
  key('Slack', r`x(?:ox[a-z]|app)[-.][\w.-]{10,}`, 'xoxb-1234567890-{24}'),
  prefixed('SonarQube and Sourcegraph', 'sq[upa]_|sgp_', 'squ_{x40}'),
  prefixed('Square', 'sq0(?:atp|csp)-', 'sq0atp-{22}'),
  key('Stripe', r`[sr]k_(?:live|test|prod)_\w{10,}|whsec_[\w+/=]{20,}`, 'sk_live_{24}'),
  prefixed('Supabase', 'sbp_|sb_secret_', 'sbp_{x40}'),
  prefixed('Tailscale', 'tskey-', 'tskey-auth-{12}-{32}'),
  key('Telegram bot', r`(?:bot)?\d{6,12}:A[\w-]{30,}`, '123456789:AA{33}'),
  key('Terraform Cloud', r`[A-Za-z\d]{14}\.atlasv1\.[\w=-]{50,}`, '{14}.atlasv1.{67}'),
  key('Twilio', r`SK[\da-f]{32}\b`, 'SK{x32}'),
  prefixed('Vault', r`hv[sbr]\.`, 'hvs.{90}'),
];
